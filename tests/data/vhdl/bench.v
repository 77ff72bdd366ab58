module bench;
  reg [31:0] x;
  wire [271:0] y;

  operators u_operators (x, y);

  initial begin
    #1 x = 32'h12345678;
    repeat (300) begin
      #1 $display("%h", y);
      x = x * 32'h0019660d + 32'h3c6ef35f;
    end
  end
endmodule
