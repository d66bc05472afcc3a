// Text and bytes across the border to JS. Embind's own conversion of strings allocates outside any
// guard, where running out of memory is a trap.
#pragma once

#include <emscripten/val.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace sojourn::bindings {

// A Uint8Array that is valid until the string changes or the memory grows.
inline emscripten::val View(std::string_view bytes) {
  const auto* data = reinterpret_cast<const std::uint8_t*>(bytes.data());
  return emscripten::val(emscripten::typed_memory_view(bytes.size(), data));
}

// Of a JS string, in UTF-8, or of a Uint8Array.
inline std::string BytesOf(const emscripten::val& value) {
  const emscripten::val source = emscripten::val::module_property("toBytes")(value);
  std::string bytes(static_cast<std::size_t>(source["length"].as<double>()), '\0');
  View(bytes).call<void>("set", source);
  return bytes;
}

inline emscripten::val JsText(std::string_view text) {
  return emscripten::val::module_property("toText")(View(text));
}

inline emscripten::val JsBytes(std::string_view bytes) {
  return View(bytes).call<emscripten::val>("slice");
}

}  // namespace sojourn::bindings
