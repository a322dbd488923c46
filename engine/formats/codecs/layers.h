#pragma once

#include "engine/formats/codecs/compression.h"

#include <variant>

namespace keyscope {

/// What an application puts around a value without compressing it.
enum class Wrapping {
    Base64,
    /// The prefix with which Magento names the compression that follows.
    Magento,
    /// A JSON string whose content is JSON again.
    JsonString,
};

/// One step between the stored bytes and the value's format.
using Layer = std::variant<Compression, Wrapping>;

QString layerName(Layer layer);
/// The layer that the first bytes announce.
std::optional<Layer> markedLayer(ByteView bytes);
/// The compression that follows Magento's prefix.
std::optional<Compression> compressionAfterMagento(ByteView bytes);

Result<Bytes> unwrap(Layer layer, ByteView bytes);
/// The reverse, in the manner of `model`, which the layer held before.
Result<Bytes> wrap(Layer layer, ByteView bytes, ByteView model);

} // namespace keyscope
