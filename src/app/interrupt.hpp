#pragma once

namespace runcut::app {

/// From now on SIGINT and SIGTERM only make `interrupted` true. One that comes more than a second
/// after the first ends the process. So does the first, if the input is not loaded a second later.
void catch_interrupts();

void note_loaded();

[[nodiscard]] bool interrupted();

}  // namespace runcut::app
