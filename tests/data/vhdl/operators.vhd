-- What GHDL 2 gets wrong when it writes Verilog, and a bench that prints it.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity operators is
  port (x : in std_logic_vector(31 downto 0); y : out std_logic_vector(271 downto 0));
end;

architecture plain of operators is
  signal a, b, reg : signed(15 downto 0);
  signal n : unsigned(3 downto 0);
  signal wide : unsigned(39 downto 0);
  signal chosen, placed : std_logic_vector(15 downto 0);
begin
  a <= signed(x(15 downto 0));
  b <= signed(x(31 downto 16));
  n <= unsigned(x(19 downto 16));
  wide <= (x"00" & unsigned(x)) + x"123456789a";
  with n select reg <= a when x"0", b when x"5", x"8001" when others;

  process (all) begin
    case n(1 downto 0) is
      when "00" => chosen <= x"1234";
      when "11" => chosen <= x(31 downto 16);
      when others => chosen <= x(15 downto 0);
    end case;
    placed <= (others => '0');
    placed(to_integer(n)) <= '1';
  end process;

  y(15 downto 0) <= std_logic_vector(shift_right(a, to_integer(n)));
  y(31 downto 16) <= std_logic_vector(resize(a * b(7 downto 0), 24)(23 downto 8));
  y(47 downto 32) <= std_logic_vector(a / (b or x"0001"));
  y(63 downto 48) <= std_logic_vector(a rem (b or x"0001"));
  y(79 downto 64) <= std_logic_vector(a mod (b or x"0001"));
  y(95 downto 80) <= std_logic_vector(abs a);
  y(111 downto 96) <= std_logic_vector(-a);
  y(127 downto 112) <= std_logic_vector(rotate_left(unsigned(a), to_integer(n)));
  y(143 downto 128) <= std_logic_vector(to_signed(minimum(to_integer(a), to_integer(b)), 16));
  y(159 downto 144) <= std_logic_vector(to_signed(maximum(to_integer(a), to_integer(b)), 16));
  y(175 downto 160) <= std_logic_vector(wide(39 downto 24) xor wide(15 downto 0));
  y(191 downto 176) <= x"0001" when a < b else x"0002" when unsigned(a) < unsigned(b) else x"0000";
  y(207 downto 192) <= std_logic_vector(to_signed(to_integer(a) / 4, 16));
  y(223 downto 208) <= std_logic_vector(reg);
  y(239 downto 224) <= chosen;
  y(255 downto 240) <= placed;
  y(271 downto 256) <= x"000" & x(to_integer(n) + 3 downto to_integer(n));
end;
