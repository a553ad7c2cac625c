// A hierarchy with parameters.
module add #(parameter W = 1) (input [W-1:0] a, b, output [W:0] sum);
  assign sum = a + b;
endmodule

module top(input [2:0] a, b, input [1:0] c, output [4:0] sum, output less);
  wire [3:0] part;
  add #(3) first(a, b, part);
  add #(4) second(part, {2'b0, c}, sum);
  assign less = a < b;
endmodule
