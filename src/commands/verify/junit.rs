//! Results as JUnit XML, for a CI system.

use std::io::{self, Write};

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};

use super::verdict::Verdict;
use crate::error::{Error, Result};
use crate::output::Output;

pub fn write(verdicts: &[Verdict], mut output: Output) -> Result<()> {
    document(verdicts, &mut output).map_err(Error::file(&output.name))?;
    output.commit()
}

fn document(verdicts: &[Verdict], output: impl Write) -> io::Result<()> {
    let tests = verdicts.len().to_string();
    let failures = verdicts.iter().filter(|verdict| !verdict.passed()).count().to_string();
    let counts =
        [("name", "renorm verify"), ("tests", &tests), ("failures", &failures), ("errors", "0")];
    let mut writer = Writer::new_with_indent(output, b' ', 2);
    writer.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    writer.create_element("testsuites").with_attributes(counts).write_inner_content(|writer| {
        let suite = writer.create_element("testsuite").with_attributes(counts);
        suite
            .write_inner_content(|writer| {
                verdicts.iter().try_for_each(|verdict| case(verdict, writer))
            })
            .map(drop)
    })?;
    writer.get_mut().write_all(b"\n")
}

fn case(verdict: &Verdict, writer: &mut Writer<impl Write>) -> io::Result<()> {
    let job = verdict.job;
    let name = legal(&format!("{}, seed {}, stall {}", job.stimulus.name, job.seed, job.stall));
    let case = writer
        .create_element("testcase")
        .with_attributes([("classname", &*job.config.to_string()), ("name", &name)]);
    let mut properties = vec![
        ("top", job.subject.top.clone()),
        ("owner", job.subject.owner.name().to_owned()),
        ("user_modules", Vec::from_iter(job.subject.user_modules.iter().cloned()).join(", ")),
        ("unchecked", verdict.unchecked().join(", ")),
    ];
    properties.extend(verdict.resets.as_ref().map(|r| ("excused_beats", r.excused.to_string())));
    let written = case.write_inner_content(|writer| {
        writer.create_element("properties").write_inner_content(|writer| {
            properties.iter().try_for_each(|(name, value)| {
                let property = writer.create_element("property");
                property
                    .with_attributes([("name", *name), ("value", &legal(value))])
                    .write_empty()
                    .map(drop)
            })
        })?;
        let Some(message) = verdict.failure() else { return Ok(()) };
        let lines = [verdict.replay(None)].into_iter().chain(verdict.warnings.iter().cloned());
        let text = lines.map(|line| legal(&line)).collect::<Vec<_>>().join("\n");
        let failure =
            writer.create_element("failure").with_attribute(("message", &*legal(&message)));
        failure.write_text_content(BytesText::new(&text)).map(drop)
    });
    written.map(drop)
}

/// XML has no way to write most control characters, which a file's name may hold.
fn legal(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}")
}
