#include "pricing/sweep/label_rows.hpp"

#include <algorithm>
#include <utility>

namespace runcut {
namespace {

/// Whether its own starts then fall before every label of the vertex that the segment leaves.
bool follows_segment(const View& view, VertexIndex vertex) {
  const std::span<const View::Arc> arcs = view.arcs_into(vertex);
  return arcs.size() == 1 && arcs.front().move < view.first_connection &&
         arcs.front().minutes > 0 &&
         std::ranges::all_of(view.starts_at(vertex), [&](const View::Gate& start) {
           return start.minutes < arcs.front().minutes;
         });
}

}  // namespace

void LabelRows::lay_out(const View& view, std::span<const std::uint32_t> classes, Minutes longest,
                        const Stop& stop) {
  // The vertex whose row each one has, and by how many minutes it follows that.
  IndexedVector<VertexIndex, VertexIndex> owners(view.size());
  IndexedVector<VertexIndex, Minutes> later(view.size());
  rows_.resize(view.size());
  for (const VertexIndex vertex : view.indices()) {
    owners[vertex] = vertex;
    rows_[vertex] = {.component = view.vertices[vertex].component, .lead = label_margin};
    if (follows_segment(view, vertex)) {
      if (const View::Arc& arc = view.arcs_into(vertex).front();
          later[arc.from] + arc.minutes <= longest) {
        owners[vertex] = owners[arc.from];
        later[vertex] = later[arc.from] + arc.minutes;
        rows_[vertex].lead = 0;
        rows_[owners[vertex]].lead = label_margin + whole_vectors(later[vertex]);
      }
    }
  }
  strides_.assign(view.first_class.size() - 1, 0);
  for (const VertexIndex vertex : view.indices()) {
    Row& row = rows_[vertex];
    if (shares(vertex)) {
      row.first = rows_[owners[vertex]].first - later[vertex];
    } else {
      row.first = strides_[row.component] + row.lead;
      strides_[row.component] = row.first + whole_vectors(longest + 1);
    }
  }
  allocate(classes, stop);
}

void LabelRows::allocate(std::span<const std::uint32_t> classes, const Stop& stop) {
  firsts_.clear();
  size_ = 0;
  for (std::size_t component = 0; component < classes.size(); ++component) {
    firsts_.push_back(size_);
    size_ += classes[component] * static_cast<std::size_t>(strides_[component]);
  }
  values_.reserve(size_ / vector_floats, vector_floats, stop);
}

void LabelRows::clear_lead(const Kernels& kernels, VertexIndex vertex, std::size_t classes) {
  const int lead = rows_[vertex].lead;
  for (std::int32_t gate_class = 0; std::cmp_less(gate_class, classes); ++gate_class) {
    kernels.clear(at(vertex, gate_class) - lead, lead);
  }
}

}  // namespace runcut
