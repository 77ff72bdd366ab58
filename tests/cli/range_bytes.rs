//! `range-bytes-enc` and `range-bytes-dec`.

use crate::support::Sandbox;

#[test]
fn their_payload_is_that_of_encode_with_the_bytes_model_even_for_an_image() {
    let sandbox = Sandbox::without_tools();
    sandbox.write("text", "abracadabra".repeat(40));
    sandbox.write("image.pbm", format!("P1 10 50 {}", "01".repeat(250)));
    for (file, window) in [("text", 6), ("text", 3), ("image.pbm", 6)] {
        let options = format!("--param WINDOW={window}");
        let encode = format!("encode --coder range --model bytes --raw {options} {file} -");
        let payload = sandbox.run(&encode).exits(0).stdout;
        for core in ["range-bytes-enc", "range-bytes-dec"] {
            sandbox.run(&format!("vectors {core} {options} --input {file} --out {core}")).exits(0);
            assert_eq!(sandbox.read(&format!("{core}/payload.bin")), payload, "{core} {file}");
        }
    }
}

#[test]
fn sweep_their_coverage_is_closed() {
    let command = "verify range-bytes-enc range-bytes-dec --coverage --fail-on-holes";
    Sandbox::new().run(command).exits(0).prints("range-bytes-dec  functional");
}

mod sweep_faults {
    crate::faults::faults! {
        stream_without_an_end: "range-bytes-enc --case single-bytes", "range/rn_range_bytes_enc",
            "(prefix_q[7] && !last_q)" => "prefix_q[7]", "wrong timing";
        context_from_the_stream_before: "range-bytes-enc --case single-bytes", "range/rn_range_tree_estimator",
            "(has_begun_q && !last1_q)" => "has_begun_q", "wrong state";
        child_that_counts_as_used: "range-bytes-enc --case epochs", "range/rn_range_tree_estimator",
            "{bin_q[2], !bin_q[2]}" => "2'b11", "wrong state";
        guesses_swapped: "range-bytes-dec --case noise", "range/rn_range_bytes_parser",
            "LAST_TWO}" => "LAST_TWO[0], LAST_TWO[1]}", "wrong state";
        short_byte_counter: "range-bytes-dec --case long-stream", "range/rn_range_bytes_parser",
            "remaining_q == 16'd0" => "remaining_q[14:0] == 15'd0", "wrong timing";
        step_without_room: "range-bytes-dec --case noise --stall 90", "range/rn_range_bytes_dec",
            ".byte_ready (byte_ready)" => ".byte_ready (1'b1)", "wrong beat";
    }
}
