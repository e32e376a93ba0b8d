# Every target installs what it needs first. docs/development.md describes them.

# Recipes run with the installed tools on the PATH.
TOOLS := . scripts/env.sh &&
NODE_TEST := node --test --test-reporter=spec --test-concurrency=2
PREFIX ?= $(HOME)/.local

SITE_SOURCES := Cargo.toml Cargo.lock Trunk.toml package-lock.json $(wildcard scripts/*.mjs) \
	$(shell find crates scripts/xz docs/cookbook docs/cookbook.md tariffs web \( -name target -o -name tapbill-wasm -o -name tests -o -path web/engine \) -prune -o -print)
# These work a browser's own dialogs through X11, which macOS doesn't have.
X11_TESTS := tests/browser/delivery/save-dialog.test.mjs
LEFT_OUT := $(if $(filter Darwin,$(shell uname -s)),$(X11_TESTS))
BROWSER_TESTS = $(filter-out $(LEFT_OUT) tests/browser/shared/% tests/browser/webkit/%, \
	$(sort $(shell find tests/browser -name '*.test.mjs')))

.PHONY: run dist site engine package install bench setup setup-test
.PHONY: test lint test-rust test-build test-npm test-browser test-webkit test-install test-shared size npm-package
# The steps share Cargo's lock and the machine's cores.
.NOTPARALLEL:

run: site
	@$(TOOLS) cargo run --quiet -p tapbill-cli -- serve tariffs --settings web/site.toml --editor $(if $(PORT),--port $(PORT))

dist: site
	@echo "==> Building target/release/tapbill"
	@$(TOOLS) cargo build --release --locked -p tapbill-cli

site: dist/index.html web/engine/app.wasm

dist/index.html web/engine/app.wasm: $(SITE_SOURCES) | setup
	@echo "==> Building the site and the rate editor in dist/"
	@$(TOOLS) trunk build && touch dist/index.html web/engine/app.wasm

# The first half of `site`. The command's build script runs it under `cargo install --git`.
engine: setup
	@echo "==> Building the pages in web/engine/"
	@$(TOOLS) TAPBILL_ENGINE_ONLY=1 trunk build --locked --dist target/engine-only

package: dist
	@echo "==> Packing the command"
	@scripts/package.sh target/release/tapbill target/package

install: dist
	@echo "==> Installing $(PREFIX)/bin/tapbill"
	@mkdir -p "$(PREFIX)/bin" && install target/release/tapbill "$(PREFIX)/bin/tapbill"

npm-package: setup
	@echo "==> Building the npm package"
	@$(TOOLS) crates/tapbill-wasm/build.sh

setup:
	@scripts/setup.sh build

setup-test:
	@scripts/setup.sh test

test: site lint test-rust test-build test-npm test-browser test-webkit size

lint: setup-test
	@echo "==> Checking format and lints"
	$(TOOLS) cargo fmt --all --check
	$(TOOLS) cargo clippy --locked --workspace --all-targets -- -D warnings
	$(TOOLS) cargo clippy --locked -p tapbill-web -p tapbill-wasm --target wasm32-unknown-unknown -- -D warnings
	$(TOOLS) cargo fmt --manifest-path fuzz/Cargo.toml --check
	$(TOOLS) cargo clippy --locked --manifest-path fuzz/Cargo.toml --target-dir target --all-targets -- -D warnings
	$(TOOLS) rustfmt --check --edition 2024 tests/build/program.rs
	node_modules/.bin/eslint --max-warnings 0 .
	node_modules/.bin/tsc -p web/js
	node_modules/.bin/tsc -p web/js/worker
	node_modules/.bin/tsc -p web/editor/js
	shellcheck -x .ci/run $$(git ls-files '*.sh')

test-rust: setup
	@echo "==> Running the Rust tests"
	@$(TOOLS) cargo test --locked --workspace

test-build: setup-test
	@echo "==> Testing the build's own scripts"
	@$(TOOLS) $(NODE_TEST) tests/build/*.test.mjs

test-npm: setup-test npm-package
	@echo "==> Testing the npm package"
	node_modules/.bin/tsc -p crates/tapbill-wasm
	@$(TOOLS) $(NODE_TEST) tests/npm/*.test.mjs

test-browser: setup-test site
	@echo "==> Running the browser tests"
	@$(TOOLS) cargo build --quiet --locked -p tapbill-cli
	$(if $(LEFT_OUT),@echo "Left out on macOS: $(LEFT_OUT)")
	@$(TOOLS) $(NODE_TEST) $(BROWSER_TESTS)

test-webkit: setup-test site
	@echo "==> Running the tests in WebKit"
	@$(TOOLS) cargo build --quiet --locked -p tapbill-cli
	@$(TOOLS) $(NODE_TEST) tests/browser/webkit/*.test.mjs

test-install: setup-test site
	@echo "==> Installing the command from its archive and from git"
	@$(TOOLS) cargo build --quiet --locked -p tapbill-cli
	@$(TOOLS) $(NODE_TEST) tests/install/*.test.mjs

size: setup-test site
	@echo "==> Checking the download against its ceiling"
	@$(TOOLS) node bench/download.mjs --check

test-shared: setup-test site
	@test -d "$$TAPBILL_SHARED" || { echo "Set TAPBILL_SHARED to the folder of reference data." >&2; exit 1; }
	@echo "==> Running the tests on the reference data"
	@$(TOOLS) cargo test --locked --workspace -- --ignored
	@$(TOOLS) $(NODE_TEST) tests/browser/shared/*.test.mjs

bench: setup-test dist npm-package
	@$(TOOLS) node bench/download.mjs
	@$(TOOLS) node bench/page.mjs
	@$(TOOLS) node bench/editor.mjs
	@$(TOOLS) node bench/editor-rows.mjs
	@$(TOOLS) node bench/api.mjs
	@$(TOOLS) cargo build --quiet --release --locked -p tapbill-batch --examples
	@$(TOOLS) node bench/batch.mjs
	@$(TOOLS) node bench/workbook.mjs
