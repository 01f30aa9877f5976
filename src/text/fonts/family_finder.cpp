#include "text/fonts/family_finder.hpp"
#include "messages/wordings.hpp"
#include "support/errors.hpp"
#include "support/format.hpp"
#include "support/lists.hpp"
#include "support/url.hpp"

#include <utility>

namespace svgnorm::text {
namespace {

std::vector<FaceOffer> offers_of(const std::vector<const Face*>& faces) {
  return list_of(faces.size(), [&](std::size_t i) { return FaceOffer::of(*faces[i]); });
}

std::vector<FaceOffer> first_on(const FontShelf& shelf, std::string_view names) {
  std::vector<const Face*> faces;
  for_each_part(names, ",", [&](std::string_view name) {
    if (faces.empty()) {
      faces = shelf.family(std::string(name));
    }
  });
  return offers_of(faces);
}

std::vector<FaceOffer> family_of(const Face& face, const FontShelf& shelf) {
  const std::vector<const Face*> faces = shelf.family(lowercase(face.info().family));
  return faces.empty() ? std::vector{FaceOffer::of(face)} : offers_of(faces);
}

// By name, so that the order of the files does not count.
bool search(const FontShelf& shelf, std::string_view first,
            const std::function<bool(std::vector<FaceOffer>)>& visit) {
  bool is_done = false;
  const auto try_family = [&](std::string_view name) {
    std::vector<const Face*> faces = shelf.family(std::string(name));
    // One that only lies in a folder may be another drawing's own, with letters for symbols.
    std::erase_if(faces,
                  [](const Face* face) { return face->info().is_svg && !face->file().is_named; });
    is_done = is_done || visit(offers_of(faces));
  };
  for_each_part(first, ",", try_family);
  for (const bool is_preferred : {true, false}) {
    for (auto entry = shelf.by_family.begin(); entry != shelf.by_family.end() && !is_done;
         entry = shelf.by_family.upper_bound(entry->first)) {
      if (entry->first.starts_with("noto sans") == is_preferred) {
        try_family(entry->first);
      }
    }
  }
  for (const std::unique_ptr<Face>& face : shelf.faces) { // a subset may have lost its name
    is_done = is_done || (face->info().families.empty() && face->info().has_outlines &&
                          visit({FaceOffer::of(*face)}));
  }
  return is_done;
}

void require_room(std::size_t used) {
  if (used > largest_font) {
    throw FontError(formatted("is past the limit of {} MiB for a drawing's fonts together",
                              largest_font >> 20));
  }
}

} // namespace

void FamilyFinder::report(const FontFile& file, std::string_view cause) {
  const std::string text = formatted("the font {} {}", printable(file.name), cause);
  if (file.is_named) {
    throw InputError(text);
  }
  first_failure_ = first_failure_.empty() ? text : first_failure_;
  messages_.say(messages::unused_font(text));
}

const FontShelf& FamilyFinder::given() {
  const FontShelf& shelf = library_.given();
  if (!std::exchange(has_checked_given_, true)) {
    for (const auto& [file, cause] : shelf.failures) {
      report(file, cause);
    }
  }
  return shelf;
}

// The first source that can be used, as a browser takes it. No address is opened.
const Face* FamilyFinder::load(const svg::FontFaceRule& rule) {
  for (const svg::FontFaceRule::Source& source : rule.sources) {
    if (source.is_local) {
      if (const std::vector<FaceOffer> found = by_own_name(source.text); !found.empty()) {
        return found[0].face;
      }
      continue;
    }
    std::optional<std::string> bytes = data_url_content(source.text, "");
    if (!bytes) {
      external_.insert(lowercase(rule.family));
      continue;
    }
    FontFile file = font_in_memory(formatted("{} in the drawing", excerpt(rule.family)),
                                   std::make_shared<const std::string>(std::move(*bytes)));
    file.is_named = false;
    try {
      require_room(embedded_size_);
      std::vector<std::unique_ptr<Face>> faces = Face::all_in(file);
      if (faces.empty()) {
        throw FontError("is an SVG file with no font in it");
      }
      std::unique_ptr<Face> face = std::move(faces[0]);
      embedded_size_ += static_cast<std::size_t>(face->file().open()->size());
      if (!face->info().has_outlines) {
        throw FontError("has only pictures, and no outlines");
      }
      return embedded_faces_.emplace_back(std::move(face)).get();
    } catch (const FontError& error) {
      report(file, error.what());
    }
  }
  return nullptr;
}

std::vector<FaceOffer> FamilyFinder::embedded(const std::string& name) {
  const auto [entry, is_new] = embedded_.try_emplace(lowercase(name));
  for (const std::unique_ptr<Face>& face :
       is_new ? std::span(svg_faces_) : std::span<std::unique_ptr<Face>>()) {
    if (equals_ignoring_case(face->info().family, name)) {
      entry->second.emplace_back(FaceOffer::of(*face)).is_embedded = true;
    }
  }
  // A later rule comes first.
  for (auto rule = rules_.rbegin(); is_new && rule != rules_.rend(); ++rule) {
    if (const Face* const face = equals_ignoring_case(rule->family, name) ? load(*rule) : nullptr) {
      const FaceInfo& info = face->info();
      // A rule that says nothing describes a regular face, whatever the font is.
      const auto own_or = [](Interval own, double regular) {
        return own.low < own.high ? own : Interval{regular, regular};
      };
      entry->second.push_back({face, rule->weight.value_or(own_or(info.weight, 400)),
                               rule->width.value_or(own_or(info.width, 100)),
                               rule->is_slanted.value_or(false), true, rule->characters,
                               rule->tuning});
    }
  }
  return entry->second;
}

std::vector<FaceOffer> FamilyFinder::installed(const std::string& name) {
  const std::vector<const Face*> faces = given().family(lowercase(name));
  return offers_of(faces.empty() ? library_.system().family(lowercase(name)) : faces);
}

std::vector<FaceOffer> FamilyFinder::among_given(std::string_view names) {
  return first_on(given(), names);
}

std::vector<FaceOffer> FamilyFinder::first_of(std::string_view names) {
  std::vector<FaceOffer> offers = among_given(names);
  return offers.empty() && !names.empty() ? first_on(library_.system(), names) : offers;
}

std::vector<FaceOffer> FamilyFinder::by_own_name(const std::string& name) {
  const Face* face = given().with_own_name(lowercase(name));
  face = face != nullptr ? face : library_.system().with_own_name(lowercase(name));
  if (face != nullptr) {
    return {FaceOffer::of(*face)};
  }
  const std::string squeezed = squeezed_name(name);
  for (const FontShelf* const shelf : {&given(), &library_.system()}) {
    for (const std::unique_ptr<Face>& variable : shelf->faces) {
      for (const NamedInstance& instance : variable->info().instances) {
        if (instance.name == squeezed && variable->info().has_outlines) {
          FaceOffer offer = FaceOffer::of(*variable);
          offer.tuning.variations = instance.variations;
          return {offer};
        }
      }
    }
  }
  return {};
}

std::string FamilyFinder::picture_font_with(char32_t code) {
  for (const FontShelf* const shelf : {&given(), &library_.system()}) {
    for (const std::unique_ptr<Face>& face : shelf->faces) {
      if (!face->info().has_outlines && face->has_character(code)) {
        return face->info().family;
      }
    }
  }
  return "";
}

std::vector<FaceOffer> FamilyFinder::named_by_user() {
  // Without the system's, a folder gives what the same files give one by one.
  for (const std::unique_ptr<Face>& face : given().faces) {
    if (face->file().is_named && face->info().has_outlines && searches_system()) {
      return family_of(*face, given());
    }
  }
  return {};
}

void FamilyFinder::search_all(std::string_view first,
                              const std::function<bool(std::vector<FaceOffer>)>& visit) {
  if (!search(given(), first, visit)) {
    search(library_.system(), first, visit);
  }
}

bool FamilyFinder::lacks_outlines(const std::string& name) {
  return given().by_family.contains(lowercase(name)) ||
         library_.system().by_family.contains(lowercase(name));
}

} // namespace svgnorm::text
