#include "gtfs/feed.hpp"
#include "text/zip_archive.hpp"

namespace runcut::gtfs {
namespace {

class ZipFeed final : public Feed {
 public:
  explicit ZipFeed(const std::filesystem::path& file)
      : Feed(file),
        archive_(file,
                 {"zip",
                  "Check the path, or get a new copy of the feed; an unpacked folder works too."}) {
    choose(archive_.entries());
  }

 private:
  [[nodiscard]] text::Input open_entry(const std::string& entry) const override {
    return archive_.open(entry);
  }

  text::ZipArchive archive_;
};

}  // namespace

std::unique_ptr<Feed> zip_feed(const std::filesystem::path& path) {
  return std::make_unique<ZipFeed>(path);
}

}  // namespace runcut::gtfs
