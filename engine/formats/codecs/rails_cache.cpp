#include "engine/formats/codecs/compression.h"
#include "engine/formats/codecs/iso_time.h"
#include "engine/formats/codecs/literals.h"
#include "engine/formats/codecs/readers.h"

#include <bit>

namespace keyscope::codecs {
namespace {

constexpr ByteView entryOfRails6 = "\x04\x08o: ActiveSupport::Cache::Entry";
constexpr ByteView plainEntryOfRails70{"\0\x04\x08[", 4};
constexpr ByteView entryOfRails71{"\0\x11", 2};

Bytes inflated(ByteView bytes) {
    auto plain = expand(Compression::Zlib, bytes);
    if (!plain)
        throw Malformed(plain.error().message);
    return std::move(*plain);
}

/// `expiry` is in Unix seconds, and is not above zero where there is none.
Node cacheEntry(Node value, double expiry, Node version) {
    Node entry{Node::Kind::Map};
    entry.items.push_back(scalar("\"value\""));
    entry.items.push_back(std::move(value));
    if (expiry > 0 && expiry < 1e12)
        entry.items.insert(entry.items.end(),
                           {scalar("\"expires_at\""),
                            scalar(stringLiteral(view(isoMomentOfMillis(qint64(expiry * 1'000)))))});
    if (version.text != "nil")
        entry.items.insert(entry.items.end(), {scalar("\"version\""), std::move(version)});
    return entry;
}

Node readRails6(ByteView bytes) {
    Node object = readMarshal(bytes);
    std::vector<Node>& members = object.items.front().items;
    const auto take = [&members](ByteView name) {
        for (size_t i = 0; i + 1 < members.size(); i += 2) {
            if (members[i].text == stringLiteral(name))
                return std::move(members[i + 1]);
        }
        return scalar("nil");
    };
    Node value = take("@value");
    if (take("@compressed").text == "true")
        value = readMarshal(view(inflated(view(readLiteral(value.text).bytes))));
    const double lifetime = take("@expires_in").text.toDouble();
    return cacheEntry(std::move(value), lifetime > 0 ? take("@created_at").text.toDouble() + lifetime : 0,
                      take("@version"));
}

Node readRails70(ByteView bytes) {
    Node parts = readMarshal(bytes.front() == 0 ? bytes.substr(1) : view(inflated(bytes.substr(1))));
    if (parts.kind != Node::Kind::Array || parts.items.size() > 3)
        ByteReader(bytes).fail();
    parts.items.resize(3, scalar("nil"));
    return cacheEntry(std::move(parts.items[0]), parts.items[1].text.toDouble(), std::move(parts.items[2]));
}

Node readRails71(ByteView bytes) {
    enum Payload { Serialized = 1, LastString = 4, Compressed = 0x80 };
    ByteReader reader(bytes.substr(entryOfRails71.size()));
    const uchar type = reader.byte();
    const auto expiry = std::bit_cast<double>(reader.littleEndian(8));
    const auto versionLength = static_cast<qint32>(reader.littleEndian(4));
    Node version = scalar("nil");
    if (versionLength >= 0) {
        const ByteView text = reader.take(static_cast<quint64>(versionLength));
        version = text.starts_with("\x04\x08") ? readMarshal(text) : scalar(stringOrBytesLiteral(text));
    }
    const int kind = type & ~Compressed;
    if (kind < Serialized || kind > LastString)
        reader.fail();
    const Bytes payload = type & Compressed ? inflated(reader.rest()) : toBytes(reader.rest());
    if (kind != Serialized)
        return cacheEntry(scalar(stringOrBytesLiteral(view(payload))), expiry, std::move(version));
    return cacheEntry(payload.startsWith("\xcc\x80") ? readMessagePack(view(payload).substr(2))
                                                     : readMarshal(view(payload)),
                      expiry, std::move(version));
}

} // namespace

bool startsAsRailsCache(ByteView bytes) {
    return bytes.starts_with(entryOfRails6) || bytes.starts_with(plainEntryOfRails70) ||
           bytes.starts_with(entryOfRails71) ||
           (bytes.starts_with('\x01') && markedCompression(bytes.substr(1)) == Compression::Zlib);
}

Node readRailsCache(ByteView bytes) {
    if (!startsAsRailsCache(bytes))
        ByteReader(bytes).fail();
    if (bytes.starts_with(entryOfRails6))
        return readRails6(bytes);
    return bytes.starts_with(entryOfRails71) ? readRails71(bytes) : readRails70(bytes);
}

} // namespace keyscope::codecs
