#pragma once

#include "support/phrase.hpp"
#include "text/fonts/sfnt.hpp"
#include "text/fonts/typeface.hpp"

#include <map>
#include <mutex>

namespace svgnorm::svg {
class XmlDocument;
}

namespace svgnorm::text {

/// A face that is known by its description, and loaded when it is first used. Any number of threads
/// may use it.
class Face {
public:
  /// Throws FontError.
  static std::vector<std::unique_ptr<Face>> all_in(FontFile file);
  /// The fonts of SVG 1.1, section 20, that name a family. They need nothing more of the document.
  /// Throws FontError.
  static std::vector<std::unique_ptr<Face>> all_in(const svg::XmlDocument& document, FontFile file);

  const FaceInfo& info() const { return info_; }
  const FontFile& file() const { return source_->file; }
  /// Throws FontError, each time.
  const Typeface& typeface() const;
  /// Known once the typeface is loaded: its outlines have a wrong checksum.
  bool is_doubtful() const { return is_doubtful_; }
  /// Loads no more than the character map. False for a damaged one.
  bool has_character(char32_t code) const;

private:
  /// What the faces of a collection share.
  struct Source {
    FontFile file;
    std::mutex mutex = {};
    std::shared_ptr<const std::string> bytes = {};
  };

  FaceInfo info_;
  std::shared_ptr<Source> source_;
  mutable std::unique_ptr<const Typeface> typeface_;
  mutable std::unique_ptr<const Typeface> character_map_;
  mutable std::string failure_;
  mutable bool is_doubtful_ = false;
};

/// The faces of some files, by their names.
struct FontShelf {
  struct Failure {
    FontFile file;
    std::string cause;
  };

  /// The latest revision first, as with fontconfig. Faces with no outlines are left out.
  std::vector<const Face*> family(const std::string& name) const;
  const Face* with_own_name(const std::string& name) const;

  std::vector<std::unique_ptr<Face>> faces;
  std::multimap<std::string, const Face*> by_family;
  std::vector<Failure> failures;
};

/// The fonts that all drawings of a run share. No file is looked at until a drawing needs it. Any
/// number of threads may use it.
class FontLibrary {
public:
  using Finder = std::function<std::vector<FontFile>()>;

  /// `find_system` is empty where the system's fonts are not searched.
  explicit FontLibrary(Finder find_given, Finder find_system = {}, bool is_of_files = false)
      : given_{std::move(find_given)}, system_{std::move(find_system)}, is_of_files_(is_of_files) {}

  const FontShelf& given() const { return given_.shelf(); }
  const FontShelf& system() const { return system_.shelf(); }
  /// What a user who has no font can do.
  Phrase advice() const;
  bool searches_system() const { return static_cast<bool>(system_.find); }

private:
  struct LazyShelf {
    const FontShelf& shelf() const;

    Finder find;
    mutable std::mutex mutex = {};
    mutable std::optional<FontShelf> found = {};
  };

  LazyShelf given_;
  LazyShelf system_;
  bool is_of_files_;
};

/// Of font files in memory, which messages call by their place in the list.
std::shared_ptr<const FontLibrary> library_of(std::vector<std::string> files);

} // namespace svgnorm::text
