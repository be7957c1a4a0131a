#pragma once

namespace runcut::app {

/// From now on SIGINT and SIGTERM only make `interrupted` true. One that comes more than a second
/// after the first ends the process.
void catch_interrupts();

[[nodiscard]] bool interrupted();

}  // namespace runcut::app
