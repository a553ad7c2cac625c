// Flip-flops with resets and enables of both polarities.
module top(input clk, rst, en, set_n, output reg [2:0] count, output reg flag);
  always @(posedge clk)
    if (rst) count <= 3'd2;
    else if (en) count <= count + 1;
  always @(posedge clk)
    if (!en) begin
      if (!set_n) flag <= 1;
      else flag <= ^count;
    end
endmodule
