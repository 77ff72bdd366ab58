//! What to tell someone about their video.

use std::path::Path;

use renorm_formats::{Data, trace};
use renorm_hevc::{Format, Summary};

use crate::output::note_once;

pub const STANDARD_INPUT: &str = "standard input";

/// Says what was skipped in a clip.
pub fn note_remarks(file: &Data, summary: &Summary) {
    summary.remarks.lines().for_each(|line| note_once(format!("renorm: {}: {line}", file.name())));
}

/// If `file` is such video: what it is, and how to get a stream from it.
pub fn other_video(file: &Data) -> Option<String> {
    let name = file.name();
    let extract = || ffmpeg(name, "copy -bsf:v hevc_mp4toannexb");
    let encode = || ffmpeg(name, "libx265");
    let (what, advice) = match trace::video_format(file)? {
        Format::Hevc => return None,
        Format::Container(what) => (
            what,
            format!(
                "\nIf its video is H.265, extract it:\n  {}\nOtherwise encode it anew:\n  {}",
                extract(),
                encode()
            ),
        ),
        Format::OtherCodec(what) => (what, format!("\nTo encode it as one:\n  {}", encode())),
        Format::Other(what) => (what, String::new()),
    };
    Some(format!("{name}: it is {what}, not an Annex B H.265 stream{advice}"))
}

fn ffmpeg(name: &str, codec: &str) -> String {
    let name = if name == STANDARD_INPUT { "FILE" } else { name };
    // ffmpeg takes a leading dash for an option, and what stands before a colon for a protocol.
    let is_ambiguous = !name.starts_with('/') && (name.starts_with('-') || name.contains(':'));
    let input = if is_ambiguous { format!("./{name}") } else { name.to_owned() };
    let ending = if input.ends_with(".hevc") { "265" } else { "hevc" };
    let output = Path::new(&input).with_extension(ending).display().to_string();
    let [input, output] = [&input, &output].map(|path| shlex::try_quote(path).unwrap_or_default());
    format!("ffmpeg -i {input} -map 0:v:0 -c:v {codec} -f hevc {output}")
}
