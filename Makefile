PYTHON ?= python3

.PHONY: demo serve test test-quick test-oldest lint check-install bench validation fit reference

demo: .venv-demo/ready
	.venv-demo/bin/tradeoff run problems/demo.toml --out results/demo

serve: .venv-demo/ready
	.venv-demo/bin/tradeoff serve

test: .venv-test/ready
	.venv-test/bin/pytest

test-quick: .venv-test/ready
	.venv-test/bin/pytest tradeoff tests/physics tests/boat tests/performance tests/findings tests/study

test-oldest: .venv-oldest/ready
	.venv-oldest/bin/pytest -m 'not schemathesis' --ignore tests/end_to_end/docs --ignore tests/end_to_end/service

lint: .venv-lint/ready web/node_modules/ready
	.venv-lint/bin/ruff check .
	.venv-lint/bin/ruff format --check .
	.venv-lint/bin/mypy
	.venv-lint/bin/lint-imports
	.venv-lint/bin/python web/openapi.py > web/openapi.json
	node web/generate-types.js
	cd web && node_modules/.bin/biome ci --error-on-warnings . ../tradeoff
	cd web && node_modules/.bin/tsc

check-install: .venv-lint/ready
	bash .ci/check-install .venv-lint/bin/python

bench: .venv-bench/ready
	.venv-bench/bin/python -m benchmarks

validation: .venv-demo/ready
	.venv-demo/bin/python -m validation

fit: .venv-demo/ready
	.venv-demo/bin/python -m validation fit

reference: .venv-demo/ready
	.venv-demo/bin/python docs/reference.py

# One environment for each job, with the extra of the same name.
.PRECIOUS: .venv-%/ready
.venv-%/ready: pyproject.toml constraints.txt
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: try make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv-$*
	.venv-$*/bin/pip install --quiet --disable-pip-version-check -c constraints.txt -e '.$(if $(filter demo,$*),,[$*])'
	touch $@

.venv-oldest/ready: pyproject.toml constraints.txt .ci/oldest.py
	$(PYTHON) -m venv --clear .venv-oldest
	$(PYTHON) .ci/oldest.py > .venv-oldest/requirements.txt
	.venv-oldest/bin/pip install --quiet --disable-pip-version-check -r .venv-oldest/requirements.txt -e .
	touch $@

# Only lint needs Node.js: the page's files are served as they are.
web/node_modules/ready: web/package.json web/package-lock.json
	@command -v npm >/dev/null || { echo "Node.js 18.17 or later and npm are needed to check the JavaScript"; exit 1; }
	cd web && npm ci --include=dev --ignore-scripts --no-audit --no-fund
	touch $@
