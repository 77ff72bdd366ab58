//! Results as JUnit XML, for a CI system.

use std::io::{self, Write};

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};

use super::report::Verdict;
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
    match verdict.failure() {
        None => case.write_empty()?,
        Some(message) => case.write_inner_content(|writer| {
            let failure =
                writer.create_element("failure").with_attribute(("message", &*legal(&message)));
            failure.write_text_content(BytesText::new(&legal(&verdict.replay(None)))).map(drop)
        })?,
    };
    Ok(())
}

/// XML has no way to write most control characters, which a file's name may hold.
fn legal(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}")
}
