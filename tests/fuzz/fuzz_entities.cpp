#include "support/errors.hpp"
#include "svg/xml/entities.hpp"
#include "target.hpp"

// An edit of the expanded text, carried back, must expand to the edited text.
void svgnorm::fuzz::run(std::string_view input) {
  EntityTable table(input, 0, input.size());
  try {
    for_each_value(input, [&](std::string_view raw) {
      const DecodedText decoded = table.decode(raw, 0);
      if (contains(decoded.text, "&")) {
        return; // a stray one could join the new text to make a reference
      }
      EditList edits;
      edits.replace(decoded.text.size() / 3, decoded.text.size() / 4, "1");
      edits.insert(decoded.text.size() * 2 / 3, "2");
      EditList raw_edits;
      decoded.carry_edits(edits, 0, raw_edits);
      require(table.decode(raw_edits.applied_to(raw), 0).text == edits.applied_to(decoded.text),
              "edits differ in", raw);
    });
  } catch (const InputError&) {
    // A loop, or the limit.
  }
}
