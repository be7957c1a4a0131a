# Shortcuts around CMake. Each installs the Debian packages that it needs and that are missing.

BUILD ?= build
# The tests have a build of their own, since its assertions slow the solver.
TEST_BUILD ?= build-test
JOBS ?= $(shell nproc)
CMAKE_FLAGS ?=
SIZE ?= quick
# The system's own, which is the one that sees Debian's packages.
PYTHON ?= /usr/bin/python3
WITH_PYTHON = -DRUNCUT_PYTHON=ON -DPython_EXECUTABLE=$(PYTHON)

.PHONY: build demo test bench package clean configure
.NOTPARALLEL:

# The command and the benchmark programs.
build: configure
	cmake --build $(BUILD) -j $(JOBS) --target programs

demo: configure
	cmake --build $(BUILD) -j $(JOBS) --target runcut_command
	$(BUILD)/runcut solve examples/line-204/strict.toml --out out/demo
	@echo "Open out/demo/report.html in a browser."

test:
	@scripts/install-packages test python
	@$(MAKE) --no-print-directory configure BUILD=$(TEST_BUILD)
	cmake -B $(TEST_BUILD) --log-level=WARNING -DRUNCUT_TESTS=ON -DRUNCUT_ASSERTIONS=ON $(WITH_PYTHON)
	cmake --build $(TEST_BUILD) -j $(JOBS)
	ctest --test-dir $(TEST_BUILD) -j $(JOBS) --output-on-failure --no-tests=error

# SIZE=full takes the thesis's sizes and longer caps, and CAP=seconds sets the cap. CASES=folder and
# ORLIB=folder add those.
bench: build
	@bench/run $(BUILD)/bench $(SIZE) "$(CASES)" "$(ORLIB)"

package: configure
	@scripts/install-packages package python
	cmake -B $(BUILD) --log-level=WARNING $(WITH_PYTHON)
	cmake --build $(BUILD) -j $(JOBS) --target documented_command runcut_python
	cd $(BUILD) && cpack

clean:
	rm -rf $(BUILD) $(TEST_BUILD)

# A build folder that is there already keeps its settings.
FIRST_FLAGS = $(if $(wildcard $(BUILD)/CMakeCache.txt),,-G Ninja -DCMAKE_UNITY_BUILD=ON -DRUNCUT_TESTS=OFF)
configure:
	@scripts/install-packages library build
	cmake -B $(BUILD) --log-level=WARNING $(FIRST_FLAGS) $(CMAKE_FLAGS)
