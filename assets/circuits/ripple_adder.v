// A four-bit adder whose carry ripples through four full adders.
module full_adder (input a, b, carry_in, output sum, carry_out);
  wire either, both, passed;
  xor (either, a, b);
  xor (sum, either, carry_in);
  and (both, a, b);
  and (passed, either, carry_in);
  or  (carry_out, both, passed);
endmodule

module ripple_adder (input [3:0] a, b, input cin, output [4:0] s);
  wire [3:1] c;
  full_adder bit0 (a[0], b[0], cin,  s[0], c[1]);
  full_adder bit1 (a[1], b[1], c[1], s[1], c[2]);
  full_adder bit2 (a[2], b[2], c[2], s[2], c[3]);
  full_adder bit3 (a[3], b[3], c[3], s[3], s[4]);
endmodule
