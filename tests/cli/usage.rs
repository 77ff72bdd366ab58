//! Bad input, missing tools, and the small commands.

use crate::support::{Sandbox, repository_file};

#[test]
fn list_names_cores_and_sources_that_exist() {
    let cores = Sandbox::new().run("list --json").exits(0).json();
    assert_eq!(cores[0]["core"], "mcoder-enc");
    let sources =
        cores.as_array().unwrap().iter().flat_map(|core| core["sources"].as_array().unwrap());
    let listed: Vec<_> = sources.map(|source| repository_file(source.as_str().unwrap())).collect();
    assert!(listed.iter().all(|path| path.is_file()));
    // So no file escapes the lint.
    for folder in repository_file("rtl").read_dir().unwrap() {
        for file in folder.unwrap().path().read_dir().unwrap() {
            let path = file.unwrap().path();
            assert!(listed.contains(&path), "no core uses {}", path.display());
        }
    }
}

#[test]
fn bad_arguments_get_status_2_and_a_cause() {
    let sandbox = Sandbox::new();
    sandbox.write("far.bins", "d 3 0\nd 600 1\nt 1\n");
    sandbox.write("broken.v", "module rn_sweep(; endmodule");
    for (arguments, cause) in [
        ("verify nothing", "there is no core `nothing`"),
        ("verify mcoder-enc --param SIZE=3", "mcoder-enc has no parameter SIZE"),
        ("verify mcoder-enc --param CONTEXTS=1", "must be 2 to 4096"),
        ("verify --param CONTEXTS", "NAME=VALUE"),
        ("verify --stall 100", "--stall"),
        ("verify mcoder-enc --case nothing", "has no case `nothing`"),
        ("verify --input absent.bins", "absent.bins: No such file"),
        ("verify --input .", "directory"),
        (
            "verify --input far.bins --param CONTEXTS=512",
            "far.bins:2: context 600 is beyond CONTEXTS=512",
        ),
        ("verify mcoder-enc --rtl broken.v", "broken.v:1"),
        ("synth mcoder-enc --seeds 0", "--seeds"),
    ] {
        assert!(sandbox.run(arguments).exits(2).complains(cause).stdout.is_empty());
    }
}

#[test]
fn a_malformed_trace_leaves_no_output() {
    let sandbox = Sandbox::new();
    sandbox.write("bad.bins", "t 1\nd 4 x\n");
    for command in ["verify --input bad.bins", "encode --coder mcoder --raw bad.bins out"] {
        sandbox.run(command).exits(2).complains("bad.bins:2: the bin must be");
    }
    assert_eq!(sandbox.file_names(), ["bad.bins"]);
}

#[test]
fn missing_tools_get_status_3_and_a_remedy_but_golden_needs_none() {
    let sandbox = Sandbox::without_tools();
    for command in ["doctor", "verify mcoder-enc", "synth mcoder-enc"] {
        sandbox.run(command).exits(3).complains("run `renorm setup`");
    }
    sandbox.write("t.bins", "t 1\nt 1\n");
    assert_eq!(
        sandbox.run("encode --coder mcoder --raw t.bins -").exits(0).stdout,
        [0xfe, 0x80, 0xfe, 0x80]
    );
    sandbox
        .with_variable("RENORM_YOSYS", "no-such-yosys")
        .run("doctor")
        .exits(3)
        .complains("RENORM_YOSYS names");
    Sandbox::new().run("doctor").exits(0);
}
