// Indices that cannot be mixed up, and arrays that take only their own kind.
#pragma once

#include <cassert>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace runcut {

struct Absent {
  bool operator==(const Absent&) const = default;
};
/// The index of nothing, of any kind. It sorts before all others.
inline constexpr Absent absent;

template <class Tag>
class Index {
 public:
  constexpr Index() = default;
  constexpr Index(Absent) {}
  constexpr explicit Index(std::integral auto value) : value_(static_cast<std::int32_t>(value)) {}

  [[nodiscard]] constexpr std::int32_t value() const { return value_; }
  auto operator<=>(const Index&) const = default;

  constexpr Index& operator++() { return *this = *this + 1; }
  constexpr Index operator+(std::int32_t steps) const { return Index(value_ + steps); }
  constexpr Index operator-(std::int32_t steps) const { return Index(value_ - steps); }
  constexpr std::int32_t operator-(Index other) const { return value_ - other.value_; }

 private:
  std::int32_t value_ = -1;
};

/// From `first` up to, but not at, `last`.
template <class I>
struct IndexRange {
  struct Iterator {
    I index;

    I operator*() const { return index; }
    void operator++() { ++index; }
    bool operator==(const Iterator&) const = default;
  };

  [[nodiscard]] Iterator begin() const { return {first}; }
  [[nodiscard]] Iterator end() const { return {last}; }
  [[nodiscard]] std::int32_t size() const { return last - first; }
  [[nodiscard]] bool contains(I index) const { return first <= index && index < last; }

  I first;
  I last;
};

template <class I, class T>
class IndexedVector : private std::vector<T> {
  using Base = std::vector<T>;

 public:
  using Base::assign, Base::back, Base::begin, Base::clear, Base::empty, Base::end, Base::front,
      Base::reserve, Base::resize, Base::shrink_to_fit, Base::size;
  using Base::Base;
  using typename Base::const_iterator, typename Base::value_type;

  [[nodiscard]] typename Base::reference operator[](I index) {
    assert(indices().contains(index));
    return Base::operator[](static_cast<std::size_t>(index.value()));
  }
  [[nodiscard]] typename Base::const_reference operator[](I index) const {
    assert(indices().contains(index));
    return Base::operator[](static_cast<std::size_t>(index.value()));
  }

  /// The index that `add` will return next.
  [[nodiscard]] I next_index() const { return I(size()); }
  [[nodiscard]] IndexRange<I> indices() const { return {I(0), next_index()}; }
  I add(T value) {
    Base::push_back(std::move(value));
    return next_index() - 1;
  }
  bool operator==(const IndexedVector&) const = default;
};

/// An IndexedVector whose copies share their items, until one of them is changed.
template <class I, class T>
class SharedVector {
 public:
  [[nodiscard]] const T& operator[](I index) const { return items()[index]; }
  [[nodiscard]] auto begin() const { return items().begin(); }
  [[nodiscard]] auto end() const { return items().end(); }
  [[nodiscard]] const T& back() const { return items().back(); }
  [[nodiscard]] bool empty() const { return items().empty(); }
  [[nodiscard]] std::size_t size() const { return items().size(); }
  [[nodiscard]] I next_index() const { return items().next_index(); }
  [[nodiscard]] IndexRange<I> indices() const { return items().indices(); }

  /// Makes the items its own first, if a copy has them too.
  [[nodiscard]] IndexedVector<I, T>& edit() {
    if (items_.use_count() > 1) {
      items_ = std::make_shared<IndexedVector<I, T>>(*items_);
    }
    return *items_;
  }
  I add(T value) { return edit().add(std::move(value)); }

 private:
  [[nodiscard]] const IndexedVector<I, T>& items() const { return *items_; }

  std::shared_ptr<IndexedVector<I, T>> items_ = std::make_shared<IndexedVector<I, T>>();
};

}  // namespace runcut
