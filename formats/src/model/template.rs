//! The three-line template of ITU-T T.82, with its adaptive pixel at rest.

/// Offsets as (rows up, columns right), for the context's bits from the highest.
const NEIGHBOURS: [(u64, i64); 10] =
    [(2, -1), (2, 0), (2, 1), (1, -2), (1, -1), (1, 0), (1, 1), (1, 2), (0, -2), (0, -1)];

/// The pixels that the template can still reach.
pub struct Template {
    width: u64,
    /// A ring, by pixel number.
    recent: Vec<bool>,
    count: u64,
    column: u64,
}

impl Template {
    pub fn new(width: u64) -> Self {
        let recent = vec![false; (2 * width as usize + 3).next_power_of_two()];
        Self { width, recent, count: 0, column: 0 }
    }

    #[inline]
    pub fn push(&mut self, pixel: bool) {
        let slot = self.slot(self.count);
        self.recent[slot] = pixel;
        self.count += 1;
        self.column = self.column_after(self.column);
    }

    /// The context of the pixel that follows those pushed and then `guesses`.
    #[inline]
    pub fn context_after(&self, guesses: &[bool]) -> u16 {
        let number = self.count + guesses.len() as u64;
        let column = guesses.iter().fold(self.column, |column, _| self.column_after(column));
        let pixel = |(up, right): (u64, i64)| {
            column.checked_add_signed(right).filter(|&column| column < self.width)?;
            let neighbour = number.checked_add_signed(right)?.checked_sub(up * self.width)?;
            match neighbour.checked_sub(self.count) {
                Some(guess) => guesses.get(guess as usize).copied(),
                None => Some(self.recent[self.slot(neighbour)]),
            }
        };
        NEIGHBOURS
            .into_iter()
            .fold(0, |context, offset| 2 * context + u16::from(pixel(offset) == Some(true)))
    }

    #[inline]
    fn slot(&self, number: u64) -> usize {
        number as usize & (self.recent.len() - 1)
    }

    #[inline]
    fn column_after(&self, column: u64) -> u64 {
        if column + 1 == self.width { 0 } else { column + 1 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_black_pixel_shows_in_the_ten_contexts_that_it_neighbours() {
        let mut template = Template::new(5);
        let contexts = (0..20).map(|number| {
            let context = template.context_after(&[]);
            template.push(number == 2);
            context
        });
        let expected = [[0, 0, 0, 1, 2], [4, 8, 16, 32, 64], [0, 128, 256, 512, 0], [0; 5]];
        assert_eq!(contexts.collect::<Vec<_>>(), expected.concat());
    }

    #[test]
    fn a_guess_counts_as_the_pixel_would_at_any_width() {
        for width in 1..7 {
            let (mut behind, mut ahead) = (Template::new(width), Template::new(width));
            let pixels: Vec<bool> = (0..60u32).map(|n| (n * n / 3).count_ones() % 2 == 1).collect();
            pixels[..2].iter().for_each(|&pixel| ahead.push(pixel));
            for window in pixels.windows(3) {
                assert_eq!(behind.context_after(&window[..2]), ahead.context_after(&[]));
                behind.push(window[0]);
                ahead.push(window[2]);
            }
        }
    }
}
