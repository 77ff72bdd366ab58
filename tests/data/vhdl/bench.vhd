library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

entity bench is
end;

architecture plain of bench is
  signal x : std_logic_vector(31 downto 0) := x"12345678";
  signal y : std_logic_vector(271 downto 0);
begin
  u_operators : entity work.operators port map (x, y);

  process begin
    for turn in 1 to 300 loop
      wait for 1 ns;
      write(output, to_hstring(y) & LF);
      x <= std_logic_vector(resize(unsigned(x) * x"0019660d", 32) + x"3c6ef35f");
    end loop;
    wait;
  end process;
end;
