#pragma once

#include "text/fonts/family_finder.hpp"
#include <unordered_map>

namespace svgnorm::text {

/// A font as some text uses it.
struct ChosenFont {
  const Face* face = nullptr;
  std::vector<svg::FontSetting> variations;
  bool is_emboldened = false;
  bool is_skewed = false;
  svg::FaceTuning tuning = {};
  std::unique_ptr<Font> font = {};
  FontMetrics metrics = {};
  std::optional<bool> has_small_capitals = {};
  std::optional<bool> is_single_line = {};

  std::string name() const;
};

class FontChooser;

/// The fonts for one request: the families that it names, and then any that has the character.
class FontChain {
public:
  FontChain(FontChooser& chooser, svg::FontRequest request, double size)
      : chooser_(chooser), request_(std::move(request)), size_(size) {}

  /// It gives the metrics. Null if there is no font at all.
  ChosenFont* primary();
  /// For one user-perceived character. The primary one, if no font has it.
  /// Punctuation that the named families lack takes the font of `neighbour`, a letter or 0.
  ChosenFont* font_for(std::u32string_view cluster, char32_t neighbour);

private:
  friend class FontChooser;

  struct Link {
    FaceOffer offer;
    ChosenFont* font = nullptr;
    bool is_broken = false;
  };

  bool add_next_family();
  std::vector<FaceOffer> find(const svg::FamilyName& family);
  std::vector<FaceOffer> find_generic(const std::string& name);
  std::vector<FaceOffer> find_last_resort();
  void announce_stand_in(const ChosenFont& found, bool is_named);
  ChosenFont* font_of(Link& link);
  ChosenFont* search_named(std::u32string_view cluster);
  ChosenFont* search_all(std::u32string_view cluster);
  ChosenFont* search(std::u32string_view cluster, char32_t neighbour);

  FontChooser& chooser_;
  svg::FontRequest request_;
  double size_;
  bool depends_on_size_ = false;
  std::size_t next_family_ = 0;
  std::string missing_; ///< the first family that is named and not there
  std::vector<Link> links_;
  ChosenFont* primary_ = nullptr;
  std::unordered_map<std::u32string, ChosenFont*> named_; ///< by cluster; null if none has it
  std::unordered_map<std::u32string, ChosenFont*> fallbacks_;
};

/// The fonts of one drawing. Throws as FamilyFinder does.
class FontChooser {
public:
  FontChooser(const FontLibrary& library, std::vector<svg::FontFaceRule> rules,
              FontMessages messages)
      : messages_(std::move(messages)), finder_(library, std::move(rules), messages_) {}
  FontChooser(const FontChooser&) = delete;
  FontChooser& operator=(const FontChooser&) = delete;

  /// `size` is in pixels, for a font with optical sizes.
  FontChain& chain_for(const svg::FontRequest& request, double size);
  bool opens_glyphs = false; ///< every font is taken for a single-line one

  FamilyFinder& finder() { return finder_; }
  const FontMessages& messages() const { return messages_; }
  const std::string& first_failure() const { return finder_.first_failure(); }

private:
  friend class FontChain;

  /// Null if the face cannot be loaded.
  ChosenFont* font_for(const FaceOffer& offer, const svg::FontRequest& request, double size);

  FontMessages messages_;
  FamilyFinder finder_;
  std::multimap<std::pair<std::string, double>, FontChain> chains_; ///< by first family and weight
  std::multimap<const Face*, ChosenFont> fonts_;
};

} // namespace svgnorm::text
