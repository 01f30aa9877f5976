#pragma once

#include "messages/message.hpp"
#include "svg/css/font_values.hpp"
#include "text/fonts/library.hpp"
#include <set>

namespace svgnorm::text {

/// A face as a family offers it. An @font-face rule may describe it otherwise than it does itself.
struct FaceOffer {
  const Face* face = nullptr;
  Interval weight;
  Interval width;
  bool is_slanted = false;
  bool is_embedded = false;
  std::vector<Interval> characters = {}; ///< empty for all
  svg::FaceTuning tuning = {};

  static FaceOffer of(const Face& face) {
    return {&face, face.info().weight, face.info().width, face.info().is_slanted};
  }
};

/// Where the choice of fonts tells the user what it did.
struct FontMessages {
  std::function<void(messages::Message)> say;
  std::function<void(messages::Message)> say_of_letters; ///< that are lost, or of another font
  std::function<void(const std::string&)> miss; ///< gets a family that is wanted and not there
};

/// Finds families for one drawing: among its own fonts, then the given ones, then the system's.
/// Each function throws InputError if a font file that the user named cannot be used.
class FamilyFinder {
public:
  FamilyFinder(const FontLibrary& library, std::vector<svg::FontFaceRule> rules,
               const FontMessages& messages)
      : library_(library), rules_(std::move(rules)), messages_(messages) {}

  /// The drawing's own `font` elements.
  void add_svg_faces(std::vector<std::unique_ptr<Face>> faces) { svg_faces_ = std::move(faces); }

  /// These give all faces of one family, or none.
  std::vector<FaceOffer> embedded(const std::string& name);
  std::vector<FaceOffer> installed(const std::string& name);
  /// The first that is there of a list with commas.
  std::vector<FaceOffer> first_of(std::string_view names);
  /// The one face that has this as its full or PostScript name.
  std::vector<FaceOffer> by_own_name(const std::string& name);
  /// The first family in the files that the user named one by one.
  std::vector<FaceOffer> named_by_user();
  std::vector<FaceOffer> among_given(std::string_view names);

  /// Calls `visit` with the `first` families and then with all, until it returns true.
  void search_all(std::string_view first, const std::function<bool(std::vector<FaceOffer>)>& visit);

  /// The family of one that has the character, but only as a picture. Empty if there is none.
  std::string picture_font_with(char32_t code);
  /// It is installed, but only as pictures.
  bool lacks_outlines(const std::string& name);
  /// The drawing gives an address for it.
  bool is_in_another_file(const std::string& name) const {
    return external_.contains(lowercase(name));
  }
  bool searches_system() const { return library_.searches_system(); }
  /// Tells of a font that cannot be used.
  void report(const FontFile& file, std::string_view cause);
  /// What was wrong with the first of those. Empty if there was none.
  const std::string& first_failure() const { return first_failure_; }

private:
  const FontShelf& given();
  const Face* load(const svg::FontFaceRule& rule);

  const FontLibrary& library_;
  std::vector<svg::FontFaceRule> rules_;
  const FontMessages& messages_;
  bool has_checked_given_ = false;
  std::string first_failure_;
  std::set<std::string> external_;
  std::map<std::string, std::vector<FaceOffer>> embedded_;
  std::vector<std::unique_ptr<Face>> embedded_faces_;
  std::vector<std::unique_ptr<Face>> svg_faces_;
  std::size_t embedded_size_ = 0;
};

} // namespace svgnorm::text
