//! Reznik's Table 2: the size of BLADE's tables.

use renorm_golden::blade::{BLOCK_SIZES, Code, MAX_LEN};

use super::block_code::{AdaptiveCode, Lengths, Ties};
use super::study::list;
use super::{Finding, REZNIK, Series, Study, Table};

/// As printed, for blocks of 8, 12, 16 and 20 bits.
const SUBGROUPS: [usize; 4] = [14, 19, 25, 29];
const TABLE_BYTES: [usize; 4] = [102, 140, 184, 216];
const TOTAL_BYTES: [usize; 4] = [1530, 2940, 4968, 7128];

/// The decoder's structure of Algorithm 2, without padding.
fn table_bytes(n: u32, subgroups: usize) -> usize {
    2 * (n as usize + 1) + (1 + 1 + 4) * subgroups
}

pub fn study() -> Study {
    let unlimited = BLOCK_SIZES.map(|n| AdaptiveCode::unlimited(n, Ties::FewerOnes));
    let limited = BLOCK_SIZES.map(|n| AdaptiveCode::limited(&Code::new(n).expect("a block size")));
    let most_subgroups =
        |code: &AdaptiveCode| code.tables().map(Lengths::subgroups).fold(0, Ord::max);
    let [subgroups, subgroups_limited] =
        [&unlimited, &limited].map(|c| c.each_ref().map(most_subgroups));
    let longest =
        unlimited.each_ref().map(|code| code.tables().map(Lengths::longest).fold(0, Ord::max));
    let one_table = |subgroups: [usize; 4]| -> [usize; 4] {
        std::array::from_fn(|i| table_bytes(BLOCK_SIZES[i], subgroups[i]))
    };
    let all_tables = |subgroups: [usize; 4]| -> [usize; 4] {
        std::array::from_fn(|i| one_table(subgroups)[i] * unlimited[i].tables().count())
    };

    let findings = vec![
        Finding::checked(
            "For blocks of 8, 12, 16 and 20 bits a table has at most 14, 19, 25 and 29 subgroups",
            subgroups == SUBGROUPS,
            format!(
                "Huffman's codes have {}. The cores' codes, limited to 32 bits, have {}.",
                list(subgroups),
                list(subgroups_limited)
            ),
        ),
        Finding::checked(
            "The sizes in bytes follow from the printed numbers of subgroups",
            (one_table(SUBGROUPS), all_tables(SUBGROUPS)) == (TABLE_BYTES, TOTAL_BYTES),
            format!(
                "They give {} for one table and {} for all.",
                list(one_table(SUBGROUPS)),
                list(all_tables(SUBGROUPS))
            ),
        ),
        Finding::checked(
            "A codeword fits the 32 bits that these sizes allow it",
            longest.iter().all(|&bits| bits <= MAX_LEN.into()),
            format!("Huffman's longest codewords have {} bits.", list(longest)),
        ),
    ];
    let table = |title: &str, y_label, printed: [usize; 4], ours: [[usize; 4]; 2]| {
        let real = |values: [usize; 4]| values.map(|value| value as f64);
        Table {
            title: title.to_owned(),
            x_label: "bits in a block",
            y_label,
            x: BLOCK_SIZES.map(f64::from).into(),
            series: vec![
                Series::printed("Table 2", real(printed)),
                Series::ours("Huffman", real(ours[0])),
                Series::ours("limited to 32 bits", real(ours[1])),
            ],
            log_x: false,
            log_y: false,
        }
    };
    let ours = [subgroups, subgroups_limited];
    Study {
        name: "reznik-table-2",
        title: "Table 2: BLADE's memory",
        paper: REZNIK,
        method: "All 1.5 n + 3 tables are built in exact integers. A table of S subgroups takes \
                 2 (n + 1) + 6 S bytes, as the decoder's structure in Algorithm 2 does."
            .to_owned(),
        findings,
        tables: vec![
            table("Most subgroups in a table", "subgroups", SUBGROUPS, ours),
            table("Tables for all contexts", "bytes", TOTAL_BYTES, ours.map(all_tables)),
        ],
    }
}
