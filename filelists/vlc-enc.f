rtl/vlc/rn_vlc_enc.v
rtl/vlc/rn_vlc_codeword.v
rtl/vlc/rn_vlc_code.v
rtl/vlc/rn_vlc_zeros.v
rtl/common/rn_delay.v
rtl/common/rn_bit_packer.v
rtl/common/rn_skid_buffer.v
