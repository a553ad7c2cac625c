// A case statement, a constant output and an output that is an input.
module top(input [1:0] op, input [2:0] a, b, output reg [2:0] y, output one, output same);
  always @*
    case (op)
      0: y = a & b;
      1: y = a >> b[1:0];
      2: y = ~a;
      default: y = {3{a == b}};
    endcase
  assign one = 1, same = a[0];
endmodule
