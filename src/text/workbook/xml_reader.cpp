#include "text/workbook/xml_reader.hpp"

#include <expat.h>
#include <fmt/core.h>

#include <exception>
#include <memory>
#include <new>

#include "text/limits.hpp"

namespace runcut::text {
namespace {

constexpr std::size_t deepest_element = 100;

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

class XmlReader {
 public:
  XmlReader(const Input& input, const XmlHandlers& handlers) : input_(input), handlers_(handlers) {
    if (!parser_) {
      throw std::bad_alloc();
    }
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), relay<&XmlReader::open>, relay<&XmlReader::close>);
    XML_SetCharacterDataHandler(parser_.get(), relay<&XmlReader::add_text>);
    XML_SetStartDoctypeDeclHandler(parser_.get(), relay<&XmlReader::refuse_dtd>);
  }

  void read() {
    std::string chunk(std::size_t{1} << 16U, '\0');
    for (bool ended = false; !ended;) {
      const std::size_t size = input_.read(chunk);
      ended = size == 0;
      since_tag_ += size;
      const XML_Status status =
          XML_Parse(parser_.get(), chunk.data(), static_cast<int>(size), ended ? 1 : 0);
      if (failure_) {
        std::rethrow_exception(failure_);
      }
      if (status != XML_STATUS_OK) {
        throw damaged_workbook(input_.name, XML_ErrorString(XML_GetErrorCode(parser_.get())));
      }
      if (since_tag_ > limits::line_bytes) {
        throw damaged_workbook(
            input_.name,
            fmt::format("a tag or a text is past the limit of {} bytes", limits::line_bytes));
      }
    }
  }

 private:
  /// An exception must not pass through Expat, which is C.
  template <auto Member, class... Arguments>
  static void relay(void* user, Arguments... arguments) {
    XmlReader& reader = *static_cast<XmlReader*>(user);
    if (reader.failure_) {
      return;
    }
    try {
      (reader.*Member)(arguments...);
    } catch (...) {
      reader.failure_ = std::current_exception();
      XML_StopParser(reader.parser_.get(), XML_FALSE);
    }
  }

  void open(const char* name, const char** attributes) {
    if (++depth_ > deepest_element) {
      throw damaged_workbook(input_.name, "its elements are nested too deeply");
    }
    since_tag_ = 0;
    text_.clear();
    handlers_.open({local_name(name), attributes});
  }

  void close(const char* name) {
    --depth_;
    since_tag_ = 0;
    if (handlers_.close) {
      handlers_.close(local_name(name), text_);
    }
    text_.clear();
  }

  void add_text(const char* text, int size) { text_.append(text, size); }

  void refuse_dtd(const char* /*name*/, const char* /*system*/, const char* /*id*/,
                  int /*internal*/) const {
    throw damaged_workbook(input_.name, "it has a DTD, which no workbook has");
  }

  const Input& input_;
  const XmlHandlers& handlers_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_{XML_ParserCreate(nullptr),
                                                                       XML_ParserFree};
  std::exception_ptr failure_;
  std::string text_;
  std::size_t depth_ = 0;
  std::size_t since_tag_ = 0;  ///< Bytes, to within a chunk.
};

}  // namespace

std::string_view XmlTag::operator[](std::string_view attribute) const {
  for (const char* const* pair = attributes; *pair != nullptr; pair += 2) {
    if (local_name(*pair) == attribute) {
      return pair[1];
    }
  }
  return {};
}

bool XmlTag::is_set(std::string_view attribute) const {
  const std::string_view value = (*this)[attribute];
  return value == "1" || value == "true";
}

void read_xml(const Input& input, const XmlHandlers& handlers) {
  XmlReader(input, handlers).read();
}

InputError damaged_workbook(const std::filesystem::path& part, std::string_view reason) {
  return {part, 0, fmt::format("cannot read this workbook: {}", reason), damaged_workbook_remedy};
}

}  // namespace runcut::text
