// Feeds a core from a vector bundle and checks its output. Any failure ends in $fatal.
//
// Beats are packed as in the bundle's files. +stall=PERCENT idles and pushes back at random, and
// +resets=N first cuts the run short N times. +reset_cycles=N is the length of every reset.
// +timed, without stalls, also checks each beat's cycle.
module rn_vector_bench #(
    parameter integer INPUT_BITS    = 8,
    parameter integer INPUT_BEATS   = 0,
    parameter integer REQUEST_BITS  = 4,
    parameter integer REQUEST_BEATS = -1,     // -1: the core has no request port
    parameter integer LOOKAHEAD     = 0,      // in closed loop, how far requests may lead responses
    parameter integer OUTPUT_BITS   = 8,
    parameter integer OUTPUT_BEATS  = 0,
    parameter integer KEEP_LSB      = 0,      // of the output
    parameter integer KEEP_BITS     = 0,
    parameter integer TIMEOUT       = 100000  // cycles without a transfer
) (
    input  wire                    clk,
    output wire                    rst,
    output wire                    input_valid,
    input  wire                    input_ready,
    output wire [  INPUT_BITS-1:0] input_beat,
    output wire                    request_valid,
    input  wire                    request_ready,
    output wire [REQUEST_BITS-1:0] request_beat,
    input  wire                    output_valid,
    output wire                    output_ready,
    input  wire [ OUTPUT_BITS-1:0] output_beat
);
  localparam integer RESET_CYCLES = 8, QUIET_CYCLES = 200;
  localparam integer FIRST_PASS_CYCLES = 1500;  // past the clearing of 1024 contexts

  integer cycle = 0, idle = 0, stall, resets, reset_cycles, lane;
  integer reset_cycle = 0;  // when the newest reset began
  reg [31:0] noise = 1;
  reg [2:0] open_q = 3'b111;  // {output, request, input} may move
  reg waiting_q = 1'b0;  // an output beat was offered and not taken
  initial if (!$value$plusargs("stall=%d", stall)) stall = 0;
  initial if (!$value$plusargs("resets=%d", resets)) resets = 0;
  initial if (!$value$plusargs("reset_cycles=%d", reset_cycles)) reset_cycles = RESET_CYCLES;
  integer resets_done = 0;
  reg timed;
  initial timed = $test$plusargs("timed") != 0;

  wire inputs_left, requests_left, outputs_left;
  wire [31:0] inputs, requests, outputs, timed_inputs, timed_requests, timed_outputs;
  wire [31:0] since_reset = cycle - reset_cycle - reset_cycles;
  wire [OUTPUT_BITS-1:0] expected;
  wire input_moves = input_valid && input_ready;
  wire request_moves = request_valid && request_ready;
  wire output_moves = output_valid && output_ready;
  wire done = !rst && !inputs_left && !requests_left && !outputs_left && idle >= QUIET_CYCLES && resets_done == resets;

  wire may_ask = !timed || LOOKAHEAD == 0 || requests < outputs + LOOKAHEAD + {31'd0, output_moves};

  assign rst = cycle < reset_cycle + reset_cycles;
  assign input_valid = !rst && inputs_left && open_q[0];
  assign request_valid = !rst && requests_left && open_q[1] && may_ask;
  assign output_ready = !rst && open_q[2];

  rn_beat_file #(
      .FILE ("s_axis.hex"),
      .WIDTH(INPUT_BITS),
      .BEATS(INPUT_BEATS)
  ) u_inputs (
      .clk    (clk),
      .rewind (rst),
      .pop    (input_moves),
      .present(inputs_left),
      .beat   (input_beat),
      .popped (inputs)
  );
  rn_beat_file #(
      .FILE ("m_axis.hex"),
      .WIDTH(OUTPUT_BITS),
      .BEATS(OUTPUT_BEATS)
  ) u_outputs (
      .clk    (clk),
      .rewind (rst),
      .pop    (output_moves),
      .present(outputs_left),
      .beat   (expected),
      .popped (outputs)
  );
  rn_beat_clock #(
      .FILE("s_axis.cycles")
  ) u_input_clock (
      .clk   (clk),
      .rst   (rst),
      .enable(timed),
      .cycle (since_reset),
      .moves (input_moves),
      .held  (timed_inputs)
  );
  rn_beat_clock #(
      .FILE("m_axis.cycles")
  ) u_output_clock (
      .clk   (clk),
      .rst   (rst),
      .enable(timed),
      .cycle (since_reset),
      .moves (output_moves),
      .held  (timed_outputs)
  );

  generate
    if (REQUEST_BEATS >= 0) begin : g_requests
      rn_beat_file #(
          .FILE ("s_axis_req.hex"),
          .WIDTH(REQUEST_BITS),
          .BEATS(REQUEST_BEATS)
      ) u_requests (
          .clk    (clk),
          .rewind (rst),
          .pop    (request_moves),
          .present(requests_left),
          .beat   (request_beat),
          .popped (requests)
      );
      rn_beat_clock #(
          .FILE("s_axis_req.cycles")
      ) u_request_clock (
          .clk   (clk),
          .rst   (rst),
          .enable(timed),
          .cycle (since_reset),
          .moves (request_moves),
          .held  (timed_requests)
      );
      always @(posedge clk) if (done) g_requests.u_requests.check_count;
    end else begin : g_no_requests
      assign {requests_left, requests, timed_requests, request_beat} = {(REQUEST_BITS + 65) {1'b0}};
    end
  endgenerate

  // Bytes that TKEEP does not mark may hold anything.
  reg [OUTPUT_BITS-1:0] mask;

  always @* begin
    mask = {OUTPUT_BITS{1'b1}};
    for (lane = 0; lane < KEEP_BITS; lane = lane + 1)
    mask[8*lane+:8] = {8{expected[KEEP_LSB+lane]}};
  end

  function goes(input [6:0] draw);
    goes = 100 * draw >= 128 * stall;
  endfunction

  always @(posedge clk) begin
    cycle <= cycle + 1;
    noise <= noise * 32'd1664525 + 32'd1013904223;
    if (!input_valid || input_ready) open_q[0] <= goes(noise[31:25]);
    if (!request_valid || request_ready) open_q[1] <= goes(noise[24:18]);
    open_q[2] <= goes(noise[17:11]);

    if (resets_done < resets && since_reset == FIRST_PASS_CYCLES + 77 * resets_done) begin
      reset_cycle <= cycle + 1;
      resets_done <= resets_done + 1;
    end

    if (^{stall, resets, reset_cycles} === 1'bx || stall < 0 || resets < 0 || reset_cycles < 1)
      $fatal(1, "FAIL: +stall, +resets and +reset_cycles take whole numbers");

    if (rst) begin
      {waiting_q, idle} <= 33'd0;
    end else begin
      if (^{input_ready, request_ready, output_valid} === 1'bx)
        $fatal(1, "FAIL: X on a handshake signal in cycle %0d", cycle);
      else if (waiting_q && !output_valid)
        $fatal(1, "FAIL: beat %0d was withdrawn in cycle %0d", outputs, cycle);
      else if (output_valid && !outputs_left)
        $fatal(1, "FAIL: surplus beat %0d in cycle %0d: %h", outputs, cycle, output_beat);
      else if (output_valid && (output_beat & mask) !== (expected & mask))
        $fatal(
            1,
            "FAIL: wrong beat %0d in cycle %0d: expected %h, got %h",
            outputs,
            cycle,
            expected,
            output_beat
        );
      else if (idle >= TIMEOUT)
        $fatal(
            1, "FAIL: time-out after %0d beats in and %0d out: a beat is missing", inputs, outputs
        );
      else if (done) begin
        u_inputs.check_count;
        u_outputs.check_count;
        if (outputs == 0) $fatal(1, "FAIL: there is no beat to compare");
      end
      waiting_q <= output_valid && !output_ready;
      idle <= input_moves || request_moves || output_moves ? 0 : idle + 1;
    end

    // A cycle after the counts have been checked.
    if (done && idle > QUIET_CYCLES) begin
      $display("PASS: %0d beats in, %0d beats out, %0d cycles, %0d beats held to their cycle",
               inputs, outputs, since_reset - idle, timed_inputs + timed_requests + timed_outputs);
      $finish;
    end
  end
endmodule
