#include "engine/formats/codecs/splice.h"

#include <QHash>

#include <algorithm>
#include <map>

namespace keyscope::codecs {
namespace {

void fillDigests(Node& node) {
    node.digest = qHash(node.text, static_cast<size_t>(node.kind));
    for (Node& item : node.items) {
        fillDigests(item);
        node.digest = qHashMulti(node.digest, item.digest);
    }
}

bool sameNode(const Node& left, const Node& right) {
    return left.digest == right.digest && left.kind == right.kind && left.text == right.text &&
           std::ranges::equal(left.items, right.items, sameNode);
}

/// For each item of `node`, the item of `was` that it comes from. The pairs of a map go by their keys.
std::vector<std::optional<size_t>> align(const Node& node, const Node& was) {
    const size_t step = node.kind == Node::Kind::Map ? 2 : 1;
    std::vector<std::optional<size_t>> origins(node.items.size());
    std::vector<bool> taken(was.items.size());
    const auto pair = [&](size_t now, size_t before) {
        taken[before] = true;
        for (size_t i = 0; i < step; ++i)
            origins[now + i] = before + i;
    };
    const auto alike = [&](size_t now, size_t before) {
        return node.items[now].digest == was.items[before].digest;
    };

    size_t first = 0;
    size_t end = node.items.size();
    size_t wasEnd = was.items.size();
    for (; first < std::min(end, wasEnd) && alike(first, first); first += step)
        pair(first, first);
    for (; first < std::min(end, wasEnd) && alike(end - step, wasEnd - step); end -= step, wasEnd -= step)
        pair(end - step, wasEnd - step);

    // Of several equal items, the one that stood at the same index is preferred.
    std::multimap<size_t, size_t> byDigest;
    for (size_t before = first; before < wasEnd; before += step) {
        if (end == wasEnd && alike(before, before))
            pair(before, before);
        else
            byDigest.emplace(was.items[before].digest, before);
    }
    for (size_t now = first; now < end; now += step) {
        const auto found = byDigest.lower_bound(node.items[now].digest);
        if (!origins[now] && found != byDigest.end() && found->first == node.items[now].digest) {
            pair(now, found->second);
            byDigest.erase(found);
        }
    }
    // What is left was changed, and takes the place of what is left of the earlier items.
    for (size_t now = first, before = first; now < end; now += step) {
        while (before < wasEnd && taken[before])
            before += step;
        if (!origins[now] && before < wasEnd)
            pair(now, before);
    }
    return origins;
}

Bytes writeNode(const Node& node, const Node* was, const Writer& writer) {
    if (was && sameNode(node, *was))
        return toBytes(was->in(writer.source()));
    if (was && was->kind != node.kind)
        was = nullptr;
    if (auto bytes = writer.leaf(node, was))
        return std::move(*bytes);

    const auto origins = was ? align(node, *was) : std::vector<std::optional<size_t>>(node.items.size());
    std::vector<Writer::Part> parts;
    parts.reserve(node.items.size());
    for (size_t i = 0; i < node.items.size(); ++i) {
        const Node* origin = was && origins[i] ? &was->items[*origins[i]] : nullptr;
        parts.push_back({writeNode(node.items[i], origin, writer), origins[i]});
    }
    return writer.container(node, was, parts);
}

} // namespace

Bytes Writer::joined(const std::vector<Part>& parts) {
    Bytes bytes;
    for (const Part& part : parts)
        bytes += part.bytes;
    return bytes;
}

Bytes splice(Node edited, Node original, const Writer& writer) {
    fillDigests(edited);
    fillDigests(original);
    return toBytes(writer.source().substr(0, original.begin)) + writeNode(edited, &original, writer) +
           toBytes(writer.source().substr(original.end));
}

} // namespace keyscope::codecs
