#include <iostream>
#include <runcut/runcut.hpp>

int main(int, char** argv) {
  const runcut::Problem problem = runcut::load(argv[1]);
  const runcut::Result result = runcut::solve(problem, {.time_limit = 30});
  runcut::prepare_output(argv[2]);
  runcut::write(problem, result, argv[2]);
  std::cout << runcut::describe(problem, result);
  return result.assessment.legal() ? 0 : 1;
}
