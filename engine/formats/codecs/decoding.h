#pragma once

#include "engine/formats/codecs/decoder_rule.h"
#include "engine/formats/codecs/format.h"
#include "engine/formats/codecs/layers.h"

#include <memory>

namespace keyscope {

/// How to read bytes. What is not set is detected.
struct Reading {
    /// The only layer to take off. Compression::None takes off none.
    std::optional<Layer> layer;
    std::optional<Format> format;
    /// For Format::Text that is not UTF-8.
    QString encoding;
    /// Tried before any detection, and used when its own format is asked for.
    std::optional<DecoderRule> rule;
};

/// A value made readable.
struct Decoded {
    struct Step {
        Layer layer;
        /// The bytes before the layer was taken off.
        Bytes wrapped;
    };

    Bytes stored;
    /// The outermost first.
    std::vector<Step> layers;
    Bytes expanded;
    Format format = Format::Text;
    QString encoding;
    /// What is shown and edited. For UTF-8 text, hex, bitmaps and images, the expanded bytes themselves.
    Bytes text;
    /// Set if the text is JSON or the notation that extends it.
    std::shared_ptr<const codecs::Node> tree;
    bool isEditable = false;
    /// Why a reading that was asked for fails. There is no text then.
    std::optional<Error> failure;
    /// Why the rule has failed, so that the format was detected instead.
    std::optional<Error> ruleFailure;
    /// Why a layer that was found is not taken off, or why text cannot be edited.
    QString remark;

    QStringList layerNames() const;
};

/// Those that the window offers for text. Any other that Qt knows can be read too.
QStringList legacyEncodings();

// Both take time in proportion to the value, and a rule's command can take seconds.

Decoded decode(const Bytes& stored, const Reading& reading = {});

/// The bytes to store for an edited text: the same format and layers, and the earlier bytes for every part
/// that was not edited.
Result<Bytes> encode(const Decoded& original, const Bytes& text);
/// The same for a text that takes the place of all that there was. JSON keeps the text's own spacing.
Result<Bytes> encodeAnew(const Decoded& original, const Bytes& text);

/// "de ad be ef", sixteen to a line.
Bytes toHexText(ByteView bytes);
Result<Bytes> fromHexText(ByteView text);

} // namespace keyscope
