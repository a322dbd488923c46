#include "engine/embedded/commands/geo.h"

namespace keyscope::embedded {

namespace {

/// How a command gives its area: GEOSEARCH by keywords, the older ones in fixed places.
enum class GeoSyntax { Keywords, Coordinates, Member };

class GeoSearch {
public:
    GeoSearch(Call& call, GeoSyntax syntax) : m_call(call), m_hasKeywords(syntax == GeoSyntax::Keywords) {
        if (m_hasKeywords && call.spec.has(Writes))
            m_destination = call[m_next++];
        m_set = call.read<SortedSet>(call[m_next++]);
        if (syntax == GeoSyntax::Coordinates) {
            readCoordinates();
            readRadius();
        } else if (syntax == GeoSyntax::Member && m_set) {
            readMember();
            readRadius();
        } else if (syntax == GeoSyntax::Member) { // Redis checks neither without a key
            m_next += 3;
        }
        while (m_next < call.size()) {
            if (!readOption() && !(m_hasKeywords && readAreaOption()))
                syntaxError();
        }
        checkOptions();
    }

    void run() {
        std::vector<Match> matches = find();
        if (m_order == Order::None && m_count != 0 && !m_takesAny)
            m_order = Order::NearestFirst;
        if (m_order == Order::NearestFirst)
            std::ranges::stable_sort(matches, std::less(), &Match::metres);
        else if (m_order == Order::FarthestFirst)
            std::ranges::stable_sort(matches, std::greater(), &Match::metres);
        if (m_count != 0 && matches.size() > m_count)
            matches.resize(m_count);
        m_destination ? store(matches) : reply(matches);
    }

private:
    enum class Order { None, NearestFirst, FarthestFirst };
    enum class Centre { None, Coordinates, Member };

    struct Match {
        ByteView member;
        double score = 0;
        double metres = 0;
    };

    /// Passes the next word if it is this option, with so many values behind it.
    bool take(ByteView option, size_t values = 0) {
        const bool found = m_call.is(m_next, option, values);
        m_next += found ? 1 : 0;
        return found;
    }

    void readCoordinates() {
        m_area.centre = geoPointAt(m_call, m_next);
        m_next += 2;
        m_centre = Centre::Coordinates;
    }

    void readMember() {
        const auto place = placeOf(m_set, m_call[m_next++]);
        if (m_set && !place)
            fail("could not decode requested zset member");
        m_area.centre = place.value_or(GeoPoint());
        m_centre = Centre::Member;
    }

    void readRadius() {
        m_area.halfWidth = m_area.halfHeight = m_call.real(m_next++, "need numeric radius");
        if (m_area.halfWidth < 0)
            fail("radius cannot be negative");
        readUnit(GeoArea::Shape::Circle);
    }

    void readBox() {
        m_area.halfWidth = m_call.real(m_next++, "need numeric width") / 2;
        m_area.halfHeight = m_call.real(m_next++, "need numeric height") / 2;
        if (m_area.halfWidth < 0 || m_area.halfHeight < 0)
            fail("height or width cannot be negative");
        readUnit(GeoArea::Shape::Box);
    }

    void readUnit(GeoArea::Shape shape) {
        m_area.metresPerUnit = metresPerUnitAt(m_call, m_next++);
        m_area.shape = shape;
        m_hasShape = true;
    }

    bool readOption() {
        const bool mayNameDestination = !m_hasKeywords && m_call.spec.has(Writes);
        if (take("withdist")) {
            m_withDistance = true;
        } else if (take("withhash")) {
            m_withScore = true;
        } else if (take("withcoord")) {
            m_withPlace = true;
        } else if (take("any")) {
            m_takesAny = true;
        } else if (take("asc")) {
            m_order = Order::NearestFirst;
        } else if (take("desc")) {
            m_order = Order::FarthestFirst;
        } else if (take("count", 1)) {
            const qint64 count = m_call.integer(m_next++);
            if (count <= 0)
                fail("COUNT must be > 0");
            m_count = static_cast<size_t>(count);
        } else if (mayNameDestination && (take("store", 1) || take("storedist", 1))) {
            m_storesDistance = m_call.is(m_next - 1, "storedist");
            m_destination = m_call[m_next++];
        } else if (m_hasKeywords && m_destination && take("storedist")) {
            m_storesDistance = true;
        } else {
            return false;
        }
        return true;
    }

    bool readAreaOption() {
        const auto allows = [this](GeoArea::Shape shape) { return !m_hasShape || m_area.shape == shape; };
        if (m_centre != Centre::Coordinates && take("frommember", 1))
            readMember();
        else if (m_centre != Centre::Member && take("fromlonlat", 2))
            readCoordinates();
        else if (allows(GeoArea::Shape::Circle) && take("byradius", 2))
            readRadius();
        else if (allows(GeoArea::Shape::Box) && take("bybox", 3))
            readBox();
        else
            return false;
        return true;
    }

    size_t extras() const { return size_t{m_withDistance} + size_t{m_withScore} + size_t{m_withPlace}; }

    void checkOptions() const {
        if (m_destination && extras() > 0)
            fail(join(m_hasKeywords ? "GEOSEARCHSTORE" : "STORE option in GEORADIUS",
                      " is not compatible with WITHDIST, WITHHASH and WITHCOORD options"));
        if (m_hasKeywords && m_centre == Centre::None)
            fail(join("exactly one of FROMMEMBER or FROMLONLAT can be specified for ", m_call[0]));
        if (m_hasKeywords && !m_hasShape)
            fail(join("exactly one of BYRADIUS and BYBOX can be specified for ", m_call[0]));
        if (m_takesAny && m_count == 0)
            fail("the ANY argument requires COUNT argument");
    }

    std::vector<Match> find() const {
        constexpr size_t stride = 256; // so that ANY can stop early in a crowded cell
        std::vector<Match> matches;
        const auto hasEnough = [&] { return m_takesAny && matches.size() >= m_count; };
        const auto test = [&](ByteView member, double score) {
            if (const auto metres = m_area.distanceTo(placeOfScore(score)); metres && !hasEnough())
                matches.push_back({member, score, *metres});
        };
        for (const GeoCell& cell : m_area.cells()) {
            const auto rankOf = [&](quint64 bits) {
                const auto bound = static_cast<double>(bits << (2 * (GeoCell::finest - cell.steps)));
                return m_set.countWhile([bound](ByteView, double score) { return score < bound; });
            };
            const size_t end = rankOf(cell.bits() + 1);
            for (size_t rank = rankOf(cell.bits()); rank < end && !hasEnough(); rank += stride)
                m_set.forRange(rank, std::min(stride, end - rank), false, test);
        }
        return matches;
    }

    void reply(const std::vector<Match>& matches) const {
        m_call.reply.array(matches.size());
        for (const Match& match : matches) {
            if (extras() > 0)
                m_call.reply.array(1 + extras());
            m_call.reply.bulk(match.member);
            if (m_withDistance)
                replyDistance(m_call, match.metres / m_area.metresPerUnit);
            if (m_withScore)
                m_call.reply.integer(static_cast<qint64>(match.score));
            if (m_withPlace)
                replyPlace(m_call, placeOfScore(match.score));
        }
    }

    void store(const std::vector<Match>& matches) const {
        Value result = Value::of(SortedSet::type);
        for (const Match& match : matches)
            SortedSet(result).set(match.member,
                                  m_storesDistance ? match.metres / m_area.metresPerUnit : match.score);
        m_call.storeResult(*m_destination, std::move(result), matches.size(), 'z',
                           m_hasKeywords ? "geosearchstore" : "georadiusstore");
    }

    Call& m_call;
    const bool m_hasKeywords;
    size_t m_next = 1;
    SortedSet m_set;
    GeoArea m_area;
    Centre m_centre = Centre::None;
    bool m_hasShape = false;
    Order m_order = Order::None;
    size_t m_count = 0; // 0: all
    bool m_takesAny = false;
    bool m_withDistance = false;
    bool m_withScore = false;
    bool m_withPlace = false;
    std::optional<ByteView> m_destination;
    bool m_storesDistance = false;
};

template <GeoSyntax syntax>
void searchPlaces(Call& call) {
    GeoSearch(call, syntax).run();
}

} // namespace

CommandList geoSearchCommands() {
    using enum GeoSyntax;
    constexpr KeyPositions withStore{1, 1, 1, 0, "store"};
    return {"geo",
            {
                {"geosearch", -7, Reads, oneKey, searchPlaces<Keywords>},
                {"geosearchstore", -8, Grows, twoKeys, searchPlaces<Keywords>},
                {"georadius", -6, Grows, withStore, searchPlaces<Coordinates>},
                {"georadius_ro", -6, Reads, oneKey, searchPlaces<Coordinates>},
                {"georadiusbymember", -5, Grows, withStore, searchPlaces<Member>},
                {"georadiusbymember_ro", -5, Reads, oneKey, searchPlaces<Member>},
            }};
}

} // namespace keyscope::embedded
