#include "engine/keyspace/key_facts.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/keyspace/key_measure.h"

#include <algorithm>
#include <array>

namespace keyscope {
namespace {

const QStringList ttlNames{"ignore", "none", "any", "within"};

} // namespace

ListedKey listedKey(ByteView name, const KeyFacts& facts) {
    return {.name = name,
            .bytes = facts.bytes.value_or(ListedKey::unknown),
            .deadline = facts.deadline.value_or(Deadline::max()),
            .type = facts.type};
}

void FactProbe::ask(Pipeline& pipeline, const Bytes& key) const {
    pipeline.emplace_back("TYPE", key);
    if (ttl)
        pipeline.emplace_back("PTTL", key);
    if (size && samples > 0)
        pipeline.emplace_back("MEMORY", "USAGE", key, "SAMPLES", samples);
    else if (size)
        pipeline.emplace_back("MEMORY", "USAGE", key);
    if (idle)
        pipeline.emplace_back("OBJECT", "IDLETIME", key);
    if (frequency)
        pipeline.emplace_back("OBJECT", "FREQ", key);
}

Pipeline FactProbe::ask(const std::vector<Bytes>& keys) const {
    Pipeline pipeline;
    pipeline.reserve(keys.size() * static_cast<size_t>(commandsPerKey()));
    FactProbe withoutIdle = *this;
    withoutIdle.idle = false;
    for (size_t i = 0; i < keys.size(); ++i)
        (i % static_cast<size_t>(idleEvery) == 0 ? *this : withoutIdle).ask(pipeline, keys[i]);
    return pipeline;
}

KeyFacts FactProbe::read(const Replies& replies, size_t index, Deadline now) const {
    KeyFacts facts;
    const auto every = static_cast<size_t>(idleEvery);
    const size_t spared = idle ? index - (index + every - 1) / every : 0;
    size_t at = index * static_cast<size_t>(commandsPerKey()) - spared;
    const auto next = [&]() -> const Reply* {
        const Reply& reply = replies[at++];
        if (reply.isError() && !facts.refusal)
            facts.refusal = reply.toError();
        return reply.isError() ? nullptr : &reply;
    };

    if (const Reply* type = next()) {
        facts.exists = type->bytes != "none";
        facts.type = facts.exists ? keyTypeFromName(view(type->bytes)) : KeyType::Unknown;
        facts.typeName = type->bytes;
    }
    if (const Reply* left = ttl ? next() : nullptr) {
        facts.exists &= left->integer != -2;
        facts.ttlKnown = true;
        if (left->integer >= 0) // halved, because an expiry near the largest number would overflow
            facts.deadline = now + Millis(std::min(left->integer, std::numeric_limits<qint64>::max() / 2));
    }
    if (const Reply* usage = size ? next() : nullptr) {
        if (!usage->isNil()) // which Kvrocks says of some types
            facts.bytes = usage->integer;
    }
    if (const Reply* seconds = idle && index % every == 0 ? next() : nullptr) {
        facts.exists &= !seconds->isNil();
        facts.idle = std::chrono::seconds(seconds->integer);
    }
    if (const Reply* counter = frequency ? next() : nullptr)
        facts.frequency = static_cast<int>(counter->integer);
    return facts;
}

QString FactFilter::describe() const {
    QStringList parts{QString()};
    if (!type.isEmpty())
        parts << Text::tr("type %1").arg(abbreviate(view(type)));
    if (ttl != Ttl::Ignore)
        parts << (ttl == Ttl::None  ? Text::tr("no TTL")
                  : ttl == Ttl::Any ? Text::tr("with a TTL")
                                    : Text::tr("expiring within %1").arg(formatDuration(within)));
    if (largerThan)
        parts << Text::tr("larger than %1").arg(formatSize(*largerThan));
    if (idleFor)
        parts << Text::tr("idle for %1").arg(formatDuration(*idleFor));
    return listOf(parts);
}

QJsonObject FactFilter::toJson() const {
    QJsonObject json{{"type", escapeBytes(view(type))},
                     {"ttl", ttlNames[static_cast<int>(ttl)]},
                     {"within_ms", qint64{within.count()}}};
    if (largerThan)
        json["larger_than"] = *largerThan;
    if (idleFor)
        json["idle_for_ms"] = qint64{idleFor->count()};
    if (expiresAround)
        json["expires_around"] = QDateTime::currentMSecsSinceEpoch() + (*expiresAround - nowMillis()).count();
    return json;
}

FactFilter FactFilter::fromJson(const QJsonObject& json) {
    FactFilter filter{unescapeText(json["type"].toString()),
                      static_cast<Ttl>(std::max<qsizetype>(0, ttlNames.indexOf(json["ttl"].toString()))),
                      Millis(json["within_ms"].toInteger())};
    if (json.contains("larger_than"))
        filter.largerThan = json["larger_than"].toInteger();
    if (json.contains("idle_for_ms"))
        filter.idleFor = Millis(json["idle_for_ms"].toInteger());
    if (json.contains("expires_around"))
        filter.expiresAround =
            nowMillis() + Millis(json["expires_around"].toInteger() - QDateTime::currentMSecsSinceEpoch());
    return filter;
}

FactProbe FactFilter::extend(FactProbe probe) const {
    return {probe.ttl || ttl != Ttl::Ignore || expiresAround.has_value(),
            probe.size || largerThan.has_value(),
            probe.idle || idleFor.has_value(),
            probe.frequency,
            largerThan ? std::max(probe.samples, sizeProbe.samples) : probe.samples,
            idleFor ? 1 : probe.idleEvery};
}

Result<bool> FactFilter::admits(const KeyFacts& facts) const {
    if (!facts.exists || isEmpty())
        return facts.exists;
    if (facts.refusal && (facts.type == KeyType::Unknown || (ttl != Ttl::Ignore && !facts.ttlKnown) ||
                          (largerThan && !facts.bytes) || (idleFor && !facts.idle)))
        return *facts.refusal;
    if (largerThan && !facts.bytes) // as Kvrocks has it for some types, or the key has just gone
        return false;
    if (expiresAround && (!facts.deadline || std::chrono::abs(*facts.deadline - *expiresAround) > 1s))
        return false;
    const bool ttlFits = ttl == Ttl::Ignore || (ttl == Ttl::None) != facts.deadline.has_value();
    return ttlFits && (ttl != Ttl::Within || *facts.deadline <= nowMillis() + within) &&
           (type.isEmpty() || type.compare(facts.typeName, Qt::CaseInsensitive) == 0) &&
           (!largerThan || facts.bytes > largerThan) && (!idleFor || facts.idle >= idleFor);
}

} // namespace keyscope
