cabac_adapter.v
plain_cabac.v
lps_range.v
