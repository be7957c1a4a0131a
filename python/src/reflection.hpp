// The macros by which fields.hpp lists the fields of a struct and the words for an enum.
#pragma once

// RUNCUT_EACH(F, a, b) is F(a) F(b), for up to 40 names.
#define RUNCUT_SCAN3(...) __VA_ARGS__
#define RUNCUT_SCAN2(...) RUNCUT_SCAN3(RUNCUT_SCAN3(RUNCUT_SCAN3(__VA_ARGS__)))
#define RUNCUT_SCAN1(...) RUNCUT_SCAN2(RUNCUT_SCAN2(RUNCUT_SCAN2(__VA_ARGS__)))
#define RUNCUT_SCAN(...) RUNCUT_SCAN1(RUNCUT_SCAN1(RUNCUT_SCAN1(__VA_ARGS__)))
#define RUNCUT_CALL ()
#define RUNCUT_NEXT() RUNCUT_STEP
#define RUNCUT_STEP(F, first, ...) F(first) __VA_OPT__(RUNCUT_NEXT RUNCUT_CALL(F, __VA_ARGS__))
#define RUNCUT_EACH(F, ...) RUNCUT_SCAN(RUNCUT_STEP(F, __VA_ARGS__))

// The structured binding compiles only if it names as many fields as the struct has.
#define RUNCUT_FIELD(field) visit(#field, record.field);
#define RUNCUT_FIELDS(Type, by_keyword, ...)         \
  template <>                                        \
  struct Fields<Type> {                              \
    static constexpr const char* class_name = #Type; \
    static constexpr bool keywords = by_keyword;     \
    static void each(auto& record, auto visit) {     \
      [[maybe_unused]] auto& [__VA_ARGS__] = record; \
      RUNCUT_EACH(RUNCUT_FIELD, __VA_ARGS__)         \
    }                                                \
  }

/// In Python, a dataclass of the same name.
#define RUNCUT_RECORD(Type, ...) RUNCUT_FIELDS(Type, false, __VA_ARGS__)
/// In Python, a dict, such as a function's keyword arguments.
#define RUNCUT_KEYWORDS(Type, ...) RUNCUT_FIELDS(Type, true, __VA_ARGS__)

#define RUNCUT_WORD(word) \
  case Enum::word:        \
    return #word;
#define RUNCUT_WORDS(Type, ...)                              \
  constexpr const char* word_for(Type value) {               \
    using Enum = Type;                                       \
    switch (value) { RUNCUT_EACH(RUNCUT_WORD, __VA_ARGS__) } \
    return nullptr;                                          \
  }

namespace runcut::python {

template <class Struct>
struct Fields;

template <class Struct>
concept HasFields = requires {
  Fields<Struct>::class_name;
};

}  // namespace runcut::python
