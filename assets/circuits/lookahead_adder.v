// A four-bit adder that finds every carry straight from the inputs.
module lookahead_adder (input [3:0] a, b, input cin, output [4:0] s);
  wire [3:0] g = a & b;
  wire [3:0] p = a | b;
  wire [3:1] c;
  assign c[1] = g[0] | p[0] & cin;
  assign c[2] = g[1] | p[1] & g[0] | p[1] & p[0] & cin;
  assign c[3] = g[2] | p[2] & g[1] | p[2] & p[1] & g[0] | p[2] & p[1] & p[0] & cin;
  assign s[4] = g[3] | p[3] & g[2] | p[3] & p[2] & g[1] | p[3] & p[2] & p[1] & g[0]
              | p[3] & p[2] & p[1] & p[0] & cin;
  assign s[3:0] = (p & ~g) ^ {c, cin};
endmodule
