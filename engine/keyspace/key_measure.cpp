#include "engine/keyspace/key_measure.h"

namespace keyscope {
namespace {

constexpr qint64 oneCommandBytes = 128 * 1024;
constexpr qint64 oneCommandElements = 128; // where the size is not known
constexpr qint64 bytesPerUnit = 256;

enum class Measure { Size, Length };

Task<Status> fetchMeasure(const JobLink* link, Pacer* pacer, std::vector<ListedKey*> keys, Measure measure) {
    const JobLink::Asking ask = [&](size_t first, qint64 size) {
        JobLink::Batch batch{.end = first};
        for (; batch.end < keys.size() && batch.units < size; ++batch.end) {
            const ListedKey& key = *keys[batch.end];
            if (measure == Measure::Length) {
                batch.questions.emplace_back(lengthCommand(key.type), key.name);
                ++batch.units;
            } else {
                batch.questions.emplace_back("MEMORY", "USAGE", key.name, "SAMPLES", exactSizeProbe.samples);
                batch.units += 1 + std::min(key.knownBytes(), 4 * oneCommandBytes) / bytesPerUnit;
            }
        }
        return batch;
    };
    const JobLink::Reading read = [&](size_t index, const Replies& replies) {
        for (const Reply& reply : replies) {
            ListedKey& key = *keys[index++];
            if (reply.isInteger())
                (measure == Measure::Length ? key.length : key.bytes) = reply.integer;
        }
    };
    auto status = co_await link->askAll(pacer, keys.size(), ask, read);
    co_return status;
}

} // namespace

bool fitsOneCommand(const ListedKey& key) {
    if (key.bytes != ListedKey::unknown)
        return key.bytes <= oneCommandBytes;
    return key.length != ListedKey::unknown &&
           key.length <= (key.type == KeyType::String ? oneCommandBytes : oneCommandElements);
}

bool mayFitOneCommand(const ListedKey& key) {
    if (key.type == KeyType::String && key.bytes != ListedKey::unknown)
        return key.bytes <= 2 * oneCommandBytes;
    return fitsOneCommand(key) || (key.bytes == ListedKey::unknown && key.length == ListedKey::unknown);
}

qint64 pacerUnits(const ListedKey& key) {
    return 1 + (mayFitOneCommand(key) ? std::max(key.knownBytes(), key.length) / bytesPerUnit : 0);
}

bool hasDoubtfulSize(const ListedKey& key) {
    constexpr qint64 smallestElement = 16; // in any layout that the server samples
    return isCollection(key.type) && key.bytes > sizeProbe.samples * smallestElement;
}

Task<Status> fetchSizes(const JobLink* link, Pacer* pacer, std::vector<ListedKey*> keys) {
    return fetchMeasure(link, pacer, std::move(keys), Measure::Size);
}

Task<Status> fetchLengths(const JobLink* link, Pacer* pacer, std::vector<ListedKey*> keys) {
    return fetchMeasure(link, pacer, std::move(keys), Measure::Length);
}

Task<Status> measureKeys(const JobLink* link, Pacer* pacer, std::vector<ListedKey>* keys) {
    std::vector<ListedKey*> doubtful, unsized;
    for (ListedKey& key : *keys) {
        if (hasDoubtfulSize(key) && fitsOneCommand(key))
            doubtful.push_back(&key);
        else if (key.bytes == ListedKey::unknown && lengthCommand(key.type))
            unsized.push_back(&key);
    }
    auto status = co_await fetchSizes(link, pacer, std::move(doubtful));
    if (status)
        status = co_await fetchLengths(link, pacer, std::move(unsized));
    co_return status;
}

Task<Result<ListedKey>> lookUp(const JobLink* link, ByteView name, KeyType likely) {
    Pipeline questions;
    exactSizeProbe.ask(questions, toBytes(name));
    if (lengthCommand(likely))
        questions.emplace_back(lengthCommand(likely), name);
    const auto replies = co_await link->link().send(std::move(questions));
    if (!replies)
        co_return replies.error();
    const KeyFacts facts = exactSizeProbe.read(*replies, 0);
    if (!facts.exists)
        co_return keyGone();
    if (facts.refusal && facts.type == KeyType::Unknown)
        co_return Error(*facts.refusal);

    ListedKey key = listedKey(name, facts);
    if (lengthCommand(key.type) && key.type == likely) {
        key.length = replies->back().isInteger() ? replies->back().integer : ListedKey::unknown;
    } else if (lengthCommand(key.type)) {
        const auto length = co_await link->link().call(Command(lengthCommand(key.type), name));
        key.length = length ? length->integer : ListedKey::unknown;
    }
    co_return key;
}

} // namespace keyscope
