#include "engine/source/shop.h"

#include <QDate>

#include <array>

namespace keyscope {
namespace {

constexpr int userCount = 400;
constexpr int productCount = 120;
constexpr int bigKeySlices = 12;
constexpr int sliceSize = 2'000;

constexpr std::array materials{"Oak",    "Linen", "Copper", "Wool",  "Ceramic",
                               "Walnut", "Glass", "Cork",   "Steel", "Canvas"};
constexpr std::array goods{"desk lamp", "tray",        "kettle", "blanket",  "mug",   "stool",
                           "vase",      "coaster set", "shelf",  "tote bag", "clock", "planter"};
constexpr std::array countries{"DE", "FR", "JP", "BR", "US", "KR", "NG", "SE"};
constexpr std::array tags{"newsletter", "mobile", "returning", "gift-buyer", "trade", "beta"};
constexpr std::array states{"paid", "packed", "shipped", "delivered", "refunded"};

Bytes number(int value) {
    return Bytes::number(value);
}
Bytes sku(int product) {
    return "sku-" + number(1000 + product);
}
Bytes userKey(int user, const char* part) {
    return "user:" + number(user) + ':' + part;
}
Bytes price(int cents) {
    return Bytes::number(cents / 100.0, 'f', 2);
}

Bytes title(int product) {
    return Bytes(materials[size_t(product) % materials.size()]) + ' ' +
           goods[size_t(product) / materials.size() % goods.size()];
}

} // namespace

int Shop::anyUser() {
    return 1 + upTo(userCount);
}

Bytes Shop::anySku() {
    return sku(upTo(productCount));
}

Bytes Shop::hex(int digits) {
    return Bytes::number(m_random.generate64(), 16).rightJustified(16, '0').right(digits);
}

Pipeline Shop::nextPart() {
    constexpr int usersPerPart = 100;
    constexpr int userParts = userCount / usersPerPart;
    const int part = m_part++;
    Pipeline out;
    if (part == 0) {
        addProducts(out);
        addOddments(out);
    } else if (part <= userParts) {
        addUsers(out, (part - 1) * usersPerPart + 1, usersPerPart);
        for (int i = 0; i < 60; ++i) {
            addOrder(out, 0);
            addSession(out, 20 + upTo(1800));
        }
        for (int i = 0; i < 12; ++i)
            addShortLived(out);
    } else if (part <= userParts + bigKeySlices) {
        growBigKeys(out, part - userParts - 1);
    }
    return out;
}

void Shop::addProducts(Pipeline& out) {
    for (int product = 0; product < productCount; ++product) {
        out.emplace_back("HSET", "product:" + sku(product), "title", title(product), "price",
                         price(490 + 100 * upTo(120)), "currency", "EUR", "stock", upTo(300), "rating",
                         Bytes::number(3 + upTo(21) / 10.0));
        out.emplace_back("ZADD", "leaderboard:bestsellers", upTo(900), sku(product));
    }
}

void Shop::addUsers(Pipeline& out, int first, int count) {
    for (int user = first; user < first + count; ++user) {
        out.emplace_back(
            "HSET", userKey(user, "profile"), "email", "customer" + number(user) + "@example.com", "country",
            countries.at(upTo(countries.size())), "plan", upTo(5) == 0 ? "plus" : "free", "orders", upTo(14),
            "joined", QDate(2023, 1, 1).addDays(upTo(900)).toString(Qt::ISODate).toLatin1());
        out.emplace_back("SADD", userKey(user, "tags"), tags.at(upTo(tags.size())),
                         tags.at(upTo(tags.size())));
        out.emplace_back("ZADD", userKey(user, "viewed"), 1 + upTo(9), anySku(), 1 + upTo(9), anySku(),
                         1 + upTo(9), anySku());
        if (user <= 3 || upTo(3) == 0) {
            out.emplace_back("RPUSH", userKey(user, "cart"), anySku(), anySku());
            out.emplace_back("EXPIRE", userKey(user, "cart"), 300 + upTo(7200));
        }
    }
}

void Shop::addOrder(Pipeline& out, int ttlSeconds) {
    const int order = m_nextOrder++;
    const Bytes day =
        QDate::currentDate().addDays(ttlSeconds > 0 ? 0 : -upTo(90)).toString("yyyy:MM:dd").toLatin1();
    const Bytes key = "order:" + day + ':' + number(order);
    const Bytes total = price(990 + 50 * upTo(400));
    out.emplace_back("HSET", key, "user", anyUser(), "item", anySku(), "total", total, "state",
                     states.at(upTo(states.size())));
    if (ttlSeconds > 0)
        out.emplace_back("EXPIRE", key, ttlSeconds);
    out.emplace_back("XADD", "events:orders", "MAXLEN", 500, "*", "order", order, "total", total);
    out.emplace_back("LPUSH", "queue:emails", R"({"template":"receipt","order":)" + number(order) + '}');
    out.emplace_back("LTRIM", "queue:emails", 0, 49);
    out.emplace_back("INCR", "stats:orders");
}

void Shop::addSession(Pipeline& out, int ttlSeconds) {
    const Bytes json = R"({"user":)" + number(anyUser()) + R"(,"device":")" +
                       (upTo(2) == 0 ? "phone" : "laptop") + R"(","csrf":")" + hex(16) + "\"}";
    out.emplace_back("SET", "session:" + hex(12), json, "EX", ttlSeconds);
}

void Shop::addShortLived(Pipeline& out) {
    const int product = upTo(productCount);
    out.emplace_back("SET", "cache:page:" + sku(product), "<h1>" + title(product) + "</h1>", "EX",
                     15 + upTo(240));
    out.emplace_back("SET", "ratelimit:api:" + number(1 + upTo(20)), 1 + upTo(60), "EX", 10 + upTo(50));
    if (upTo(4) == 0)
        out.emplace_back("SET", "lock:checkout:" + number(anyUser()), hex(16), "EX", 8 + upTo(40));
}

void Shop::addOddments(Pipeline& out) {
    out.emplace_back("HSET", "config", "currency", "EUR", "free_shipping_from", "50.00", "maintenance",
                     "off");
    out.emplace_back("SET", "banner", "Free shipping this week ✨ 今週は送料無料", "EX", 3 * 86'400);
    out.emplace_back("SET", "stats:pageviews", 48'211);
}

void Shop::growBigKeys(Pipeline& out, int slice) {
    Command index("HSET", "search:index");
    Command log("RPUSH", "log:requests");
    Command visitors("SADD", "stats:visitors");
    Bytes feed;
    for (int i = slice * sliceSize; i < (slice + 1) * sliceSize; ++i) {
        index.add("term-" + number(i));
        index.add(anySku() + ',' + anySku());
        log.add("GET /products/" + anySku() + " 200 " + number(3 + upTo(90)) + "ms");
        visitors.add(hex(10));
        feed += anySku() + ',' + title(i) + ',' + price(490 + 100 * upTo(120)) + '\n';
    }
    out.insert(out.end(), {index, log, visitors, Command("APPEND", "export:catalog.csv", feed)});
}

Pipeline Shop::nextVisit() {
    Pipeline out;
    out.emplace_back("INCR", "stats:pageviews");
    const int user = 1 + upTo(upTo(3) == 0 ? 4 : userCount);
    switch (upTo(8)) {
    case 0:
        addOrder(out, 600);
        out.emplace_back("DEL", userKey(user, "cart"));
        out.emplace_back("ZINCRBY", "leaderboard:bestsellers", 1, anySku());
        break;
    case 1:
    case 2:
        out.emplace_back("RPUSH", userKey(user, "cart"), anySku());
        out.emplace_back("EXPIRE", userKey(user, "cart"), 900);
        break;
    case 3:
        out.emplace_back("ZINCRBY", userKey(user, "viewed"), 1, anySku());
        break;
    case 4:
    case 5:
        addSession(out, 15 + upTo(120));
        break;
    default:
        addShortLived(out);
    }
    return out;
}

} // namespace keyscope
