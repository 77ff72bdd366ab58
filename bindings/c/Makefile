# `make` builds librenorm.so and librenorm.a in cargo's target/release.
TARGET_DIR ?= $(or $(CARGO_TARGET_DIR),../../target)
PREFIX ?= /usr/local

.PHONY: all install
all:
	cargo build --locked --release --package renorm-c

install: all
	install -D -m 644 -t $(DESTDIR)$(PREFIX)/include include/renorm.h
	install -D -m 644 -t $(DESTDIR)$(PREFIX)/lib $(TARGET_DIR)/release/librenorm.so $(TARGET_DIR)/release/librenorm.a
