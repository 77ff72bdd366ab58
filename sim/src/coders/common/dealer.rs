//! Deals the items of an untidy stimulus out to several streams, in orders that change often.

use crate::script::Rng;

pub struct Dealer {
    streams: u32,
    order: Order,
    id: u32,
}

#[derive(Clone, Copy)]
enum Order {
    /// Round robin among the first few streams.
    Among(u32),
    Random,
    /// The same stream several times.
    Bursts,
}

impl Dealer {
    pub fn new(streams: u32) -> Self {
        Self { streams, order: Order::Random, id: 0 }
    }

    /// The stream that gets the next item.
    pub fn deal(&mut self, rng: &mut Rng) -> u32 {
        if rng.one_in(200) {
            let (all, few) = (self.streams, 1 + rng.below(self.streams));
            let orders = [Order::Among(all), Order::Among(few), Order::Random, Order::Bursts];
            self.order = rng.pick(&orders);
        }
        self.id = match self.order {
            Order::Among(count) => (self.id + 1) % count,
            Order::Bursts if !rng.one_in(3) => self.id,
            Order::Random | Order::Bursts => rng.below(self.streams),
        };
        self.id
    }
}
