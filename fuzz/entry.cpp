#include "fuzzer.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    runcut::fuzz::exercise({data, data + size});
  } catch (const runcut::InputError& refusal) {
    runcut::fuzz::require(*refusal.what() != '\0');
  }
  return 0;
}
