#include "text/fonts/library.hpp"
#include "support/format.hpp"
#include "svg/xml/encoding.hpp"
#include "svg/xml/xml_document.hpp"
#include "text/fonts/sfnt.hpp"
#include <algorithm>

namespace svgnorm::text {
namespace {

// A folder of fonts may hold drawings too, which are no fault.
std::vector<std::unique_ptr<Face>> svg_faces_in(const std::string& bytes,
                                                const FontFile& file) try {
  std::vector<std::unique_ptr<Face>> faces;
  if (contains(bytes, "font-face")) {
    const svg::SourceText source(bytes, svg::xml_encoding_of(bytes));
    faces = Face::all_in(svg::XmlDocument(source.text()), file);
  }
  if (faces.empty() && (file.is_named || !ends_ignoring_case(file.name, ".svg"))) {
    throw FontError("is not a TrueType, OpenType, WOFF, WOFF2 or SVG font");
  }
  return faces;
} catch (const InputError& error) {
  throw FontError(formatted("is damaged: {}", error.what()));
}

FontShelf shelf_of(const std::vector<FontFile>& files) {
  FontShelf shelf;
  for (const FontFile& file : files) {
    try {
      for (std::unique_ptr<Face>& face : Face::all_in(file)) {
        for (const std::string& family : face->info().families) {
          shelf.by_family.emplace(family, face.get());
        }
        shelf.faces.push_back(std::move(face));
      }
    } catch (const FontError& error) {
      shelf.failures.push_back({file, error.what()});
    }
  }
  return shelf;
}

} // namespace

std::vector<std::unique_ptr<Face>> Face::all_in(FontFile file) {
  std::unique_ptr<FontReader> reader = file.open();
  require_font_size(reader->size());
  if (const std::string start = reader->read(0, std::min<std::uint64_t>(reader->size(), 64));
      trimmed(std::string_view(start).substr(byte_order_mark_size(start))).starts_with('<')) {
    return svg_faces_in(*reader->whole(), file);
  }
  if (std::optional<std::string> unpacked = unpacked_font(*reader)) {
    file.open = font_in_memory("", std::make_shared<const std::string>(std::move(*unpacked))).open;
    reader = file.open();
  }
  const auto source = std::make_shared<Source>();
  source->file = std::move(file);
  std::vector<std::unique_ptr<Face>> faces;
  for (FaceInfo& info : describe_faces(*reader)) {
    Face& face = *faces.emplace_back(std::make_unique<Face>());
    face.info_ = std::move(info);
    face.source_ = source;
  }
  return faces;
}

const Typeface& Face::typeface() const {
  const std::lock_guard lock(source_->mutex);
  if (!typeface_ && failure_.empty()) {
    try {
      source_->bytes = source_->bytes ? source_->bytes : source_->file.open()->whole();
      is_doubtful_ = !has_right_checksum(*source_->bytes, info_.outlines);
      typeface_ = Typeface::of(source_->bytes, info_.index);
    } catch (const FontError& error) {
      failure_ = error.what();
    }
  }
  if (!typeface_) {
    throw FontError(failure_);
  }
  return *typeface_;
}

bool Face::has_character(char32_t code) const {
  if (info_.is_svg) {
    return typeface_->has_character(code);
  }
  const std::lock_guard lock(source_->mutex);
  if (!character_map_ && failure_.empty()) {
    try {
      const TablePlace place = info_.character_map;
      character_map_ =
          Typeface::of_character_map(source_->file.open()->read(place.offset, place.size));
    } catch (const FontError& error) {
      failure_ = error.what();
    }
  }
  return character_map_ && character_map_->has_character(code);
}

std::vector<const Face*> FontShelf::family(const std::string& name) const {
  std::vector<const Face*> found;
  for (auto [entry, end] = by_family.equal_range(name); entry != end; ++entry) {
    const FaceInfo& info = entry->second->info();
    if (info.has_outlines) {
      const auto is_older = [&](const Face* other) {
        return other->info().revision < info.revision;
      };
      found.insert(find_if(found, is_older), entry->second);
    }
  }
  return found;
}

const Face* FontShelf::with_own_name(const std::string& name) const {
  for (const std::unique_ptr<Face>& face : faces) {
    const std::vector<std::string>& names = face->info().own_names;
    if (face->info().has_outlines && has_item(names, name)) {
      return face.get();
    }
  }
  return nullptr;
}

const FontShelf& FontLibrary::LazyShelf::shelf() const {
  const std::lock_guard lock(mutex);
  return found ? *found : found.emplace(shelf_of(find ? find() : std::vector<FontFile>()));
}

Phrase FontLibrary::advice() const {
  if (searches_system()) {
    return phrase("install one, such as Debian's fonts-liberation2, or give one with {}",
                  Flag{"font"});
  }
  return is_of_files_ ? phrase("give one with {}", Flag{"font"})
                      : "give it the bytes of a font file";
}

std::shared_ptr<const FontLibrary> library_of(std::vector<std::string> files) {
  std::vector<FontFile> fonts;
  fonts.reserve(files.size());
  for (std::string& bytes : files) {
    fonts.push_back(font_in_memory(formatted("number {}", fonts.size() + 1),
                                   std::make_shared<const std::string>(std::move(bytes))));
  }
  return std::make_shared<const FontLibrary>([fonts = std::move(fonts)] { return fonts; });
}

} // namespace svgnorm::text
