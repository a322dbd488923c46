#pragma once

#include "engine/formats/codecs/node.h"

namespace keyscope::codecs {

/// How one format writes what an edit has changed. `was` is the node that stood there before, if any.
class Writer {
public:
    /// An item of a container, already written, with its index among the items of `was`.
    struct Part {
        Bytes bytes;
        std::optional<size_t> wasAt;
    };

    explicit Writer(ByteView source) : m_source(source) {}
    virtual ~Writer() = default;

    /// The bytes of the earlier value.
    ByteView source() const { return m_source; }
    /// None for a node whose items are written first and then given to container().
    virtual std::optional<Bytes> leaf(const Node& node, const Node* was) const = 0;
    virtual Bytes container(const Node& node, const Node* was, const std::vector<Part>& parts) const = 0;

protected:
    static Bytes joined(const std::vector<Part>& parts);

private:
    ByteView m_source;
};

/// Writes `edited`, taking the very bytes of `original` for each part that is the same in both. So widths,
/// escapes and spacing that the notation does not show survive an edit. Throws Malformed.
Bytes splice(Node edited, Node original, const Writer& writer);

} // namespace keyscope::codecs
