#include "engine/embedded/commands/geo.h"

#include "engine/embedded/commands/arithmetic.h"

namespace keyscope::embedded {

namespace {

/// Does its work as a ZADD, like Redis.
void addPlaces(Call& call) {
    size_t first = 2;
    bool onlyNew = false;
    bool onlyPresent = false;
    for (; call.is(first, "nx") || call.is(first, "xx") || call.is(first, "ch"); ++first) {
        onlyNew |= call.is(first, "nx");
        onlyPresent |= call.is(first, "xx");
    }
    if ((call.size() - first) % 3 != 0 || (onlyNew && onlyPresent))
        syntaxError();
    std::vector<ByteView> words(call.words.begin(), call.words.begin() + std::ptrdiff_t(first));
    std::deque<Digits> scores;
    for (size_t i = first; i < call.size(); i += 3) {
        words.emplace_back(
            scores.emplace_back(static_cast<qint64>(GeoCell::around(geoPointAt(call, i)).bits())));
        words.push_back(call[i + 2]);
    }
    Call zadd(call.server, call.client, *findCommand("zadd"), words);
    zadd.spec.run(zadd);
}

/// The usual geohash, whose map reaches the poles. A score has no bits for its eleventh letter.
void replyGeohash(Call& call, GeoPoint place) {
    constexpr ByteView letters = "0123456789bcdefghjkmnpqrstuvwxyz";
    const quint64 bits = GeoCell::around(place, GeoCell::finest, 90).bits();
    std::string text;
    for (int shift = 2 * GeoCell::finest - 5; shift >= 0; shift -= 5)
        text += letters[bits >> shift & 31];
    call.reply.bulk(text + '0');
}

template <auto replyFound, auto replyMissing>
void describePlaces(Call& call) {
    const auto set = call.read<SortedSet>(call[1]);
    call.reply.array(call.size() - 2);
    for (const ByteView member : call.words.subspan(2)) {
        const auto place = placeOf(set, member);
        place ? replyFound(call, *place) : (call.reply.*replyMissing)();
    }
}

void measureDistance(Call& call) {
    if (call.size() > 5)
        syntaxError();
    const double unit = call.size() == 5 ? metresPerUnitAt(call, 4) : 1;
    const auto set = call.read<SortedSet>(call[1]);
    const auto from = placeOf(set, call[2]);
    const auto to = placeOf(set, call[3]);
    from&& to ? replyDistance(call, metresBetween(*from, *to) / unit) : call.reply.nil();
}

} // namespace

GeoPoint geoPointAt(const Call& call, size_t index) {
    const GeoPoint point{call.real(index), call.real(index + 1)};
    if (std::abs(point.longitude) > GeoCell::farthestLongitude ||
        std::abs(point.latitude) > GeoCell::farthestLatitude)
        fail(join("invalid longitude,latitude pair ", withDecimals(point.longitude, 6), ",",
                  withDecimals(point.latitude, 6)));
    return point;
}

double metresPerUnitAt(const Call& call, size_t index) {
    for (const auto& [name, metres] : {std::pair{"m", 1.0}, {"km", 1000}, {"ft", 0.3048}, {"mi", 1609.34}}) {
        if (call.is(index, name))
            return metres;
    }
    fail("unsupported unit provided. please use M, KM, FT, MI");
}

GeoPoint placeOfScore(double score) {
    return GeoCell::ofBits(std::abs(score) < 0x1p63 ? static_cast<quint64>(static_cast<qint64>(score)) : 0)
        .centre();
}

std::optional<GeoPoint> placeOf(const SortedSet& set, ByteView member) {
    const auto score = set.score(member);
    return score ? std::optional(placeOfScore(*score)) : std::nullopt;
}

void replyPlace(Call& call, GeoPoint place) {
    call.reply.array(2);
    call.reply.real(plainDecimal(place.longitude));
    call.reply.real(plainDecimal(place.latitude));
}

void replyDistance(Call& call, double distance) {
    call.reply.bulk(withDecimals(distance, 4));
}

CommandList geoCommands() {
    return {"geo",
            {
                {"geoadd", -5, Grows, oneKey, addPlaces},
                {"geopos", -2, Reads, oneKey, describePlaces<replyPlace, &RespWriter::nilArray>},
                {"geohash", -2, Reads, oneKey, describePlaces<replyGeohash, &RespWriter::nil>},
                {"geodist", -4, Reads, oneKey, measureDistance},
            }};
}

} // namespace keyscope::embedded
