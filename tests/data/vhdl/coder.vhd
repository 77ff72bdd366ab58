-- The range encoder of examples/own-core in VHDL, with the ports of range-enc.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity Coder is
  generic (Window : natural := 6);
  port (
    ACLK, ARESETn, S_AXIS_TVALID, M_AXIS_TREADY : in std_logic;
    S_AXIS_TDATA : in std_logic_vector(31 downto 0);
    S_AXIS_TREADY, M_AXIS_TVALID, M_AXIS_TLAST : out std_logic;
    M_AXIS_TDATA : out std_logic_vector(7 downto 0));
end;

architecture plain of Coder is
  type phases is (wipe, idle, split, shift, flush);
  type store is array (0 to 1023) of unsigned(26 downto 0);
  signal models : store;
  signal phase : phases;
  signal index : unsigned(9 downto 0);
  signal low, size, high : unsigned(31 downto 0);
  signal input, adapts, closing, strobe, settled : std_logic;
begin
  high <= low + size;
  settled <= '1' when low(31 downto 24) = high(31 downto 24) else '0';
  strobe <= '1' when phase = flush or (phase = shift and (settled = '1' or size < 65536)) else '0';
  S_AXIS_TREADY <= '1' when phase = idle else '0';
  M_AXIS_TVALID <= strobe;
  M_AXIS_TLAST <= '1' when phase = flush and index = 3 else '0';
  M_AXIS_TDATA <= std_logic_vector(low(31 downto 24));

  process (ACLK)
    variable kind : natural range 0 to 7;
    variable model : unsigned(26 downto 0);
    variable s : unsigned(15 downto 0);
    variable n : unsigned(10 downto 0);
    variable p : unsigned(13 downto 0);
    variable t : unsigned(31 downto 0);
    variable w : natural range 0 to 15;
    variable mps : std_logic;
  begin
    if rising_edge(ACLK) then
      kind := to_integer(unsigned(S_AXIS_TDATA(14 downto 12)));
      model := models(to_integer(index));
      s := model(15 downto 0);
      n := model(26 downto 16);
      w := 2;
      for place in 3 to 10 loop
        if n(place) = '1' then w := place; end if;
      end loop;
      mps := adapts and s(15);
      p := s(15 downto 2);
      if mps = '1' then p := not p; end if;
      if adapts = '0' then p := to_unsigned(8192, 14); end if;
      t := size(31 downto 14) * p or x"00000001";
      if input = '1' then s := s + shift_right(not s, w); else s := s - shift_right(s, w); end if;
      if n(Window) = '0' then n := n + 1; end if;
      if phase = wipe then model := to_unsigned(4, 11) & x"8000"; else model := n & s; end if;
      if phase = wipe or (phase = split and adapts = '1') then
        models(to_integer(index)) <= model;
      end if;

      if ARESETn = '0' then
        phase <= wipe;
        index <= (others => '0');
      elsif M_AXIS_TREADY = '1' or strobe = '0' then
        case phase is
          when wipe =>
            low <= (others => '0');
            size <= (others => '1');
            index <= index + 1;
            if index = 1023 then phase <= idle; end if;
          when idle =>
            input <= S_AXIS_TDATA(15);
            adapts <= '0';
            closing <= '0';
            if kind = 1 then adapts <= '1'; end if;
            if kind = 3 then closing <= S_AXIS_TDATA(15); end if;
            if S_AXIS_TVALID = '1' and kind = 6 then
              phase <= flush;
            elsif S_AXIS_TVALID = '1' and kind >= 1 and kind <= 3 then
              phase <= split;
              index <= unsigned(S_AXIS_TDATA(9 downto 0));
            end if;
          when split =>
            assert size >= 256 report "the range is too small";
            if input = mps then size <= size - t; else low <= high - t; size <= t; end if;
            phase <= shift;
            index <= (others => '0');
          when shift =>
            if strobe = '1' then
              low <= shift_left(low, 8);
              size <= x"00" & (0 - low(15 downto 0)) & x"00";
              if settled = '1' then size <= shift_left(size, 8); end if;
            end if;
            if closing = '1' then phase <= flush; else phase <= idle; end if;
          when others =>
            low <= shift_left(low, 8);
            index <= index + 1;
            if index = 3 then phase <= wipe; index <= (others => '0'); end if;
        end case;
      end if;
    end if;
  end process;
end;
