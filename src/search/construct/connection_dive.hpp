// From a relaxation toward a schedule, by forcing the heaviest connections a few at a time. It
// takes more rounds than fixing whole duties, and loses less where few duties fit together.
#pragma once

#include "model/random.hpp"
#include "search/relaxation/column_generation.hpp"

namespace runcut {

/// Goes on while some connection is likely but not forced. Returns the relaxation's value then, or
/// `unbounded` once that has passed the ceiling.
[[nodiscard]] double force_connections(ColumnGeneration& generation, double value, double ceiling,
                                       Random& random);

}  // namespace runcut
