#pragma once

#include "engine/features/cleanup/undo_plan.h"
#include "engine/keyspace/report.h"

namespace keyscope {

struct UndoOptions {
    enum class OnConflict { Skip, Replace, Rename };

    /// Replace first deletes the keys in the way, into the trash.
    OnConflict onConflict = OnConflict::Skip;
    /// Brings keys whose expiry has passed back without one.
    bool reviveExpired = false;
    Pace pace = Pace::Normal;
    QList<Bytes> protectedPatterns;
};

/// The name that OnConflict::Rename gives.
Bytes restoredName(ByteView name, const QString& trashId, bool inSlot = false);

/// Writes copies back. Each value is built under a temporary name and then moved in by RENAMENX, so
/// nobody sees half of one and nothing is ever overwritten.
class Restorer {
public:
    Restorer(const JobLink& link, const UndoPlan& plan, const UndoOptions& options,
             const Capabilities& capabilities, Report& report, std::function<void(ByteView)> onChanged)
        : m_link(link), m_plan(plan), m_options(options), m_capabilities(capabilities), m_report(report),
          m_onChanged(std::move(onChanged)) {}

    Task<Status> run(QString dataPath);

private:
    /// A copy on its way back.
    struct Item {
        size_t index = 0;
        Bytes target;
        Bytes temporary;
        /// 0 for none.
        qint64 expiresAt = 0;
        /// Of a small copy. A big one is read as it is written.
        std::vector<Piece> pieces;
        std::optional<Error> failure;
    };

    std::vector<Item> takeBatch(size_t& next, qint64& units) const;
    /// Looks at the server, and leaves only the items that have a value to be written.
    Task<Status> decide(std::vector<Item>* items);
    Task<Status> restoreExpiries(std::vector<Item> items);
    void loadPieces(std::vector<Item>& items);
    Task<Status> buildSmall(std::vector<Item>* items, qint64 units);
    Task<Status> buildInPieces(Item* item);
    Task<Status> moveIn(std::vector<Item> items);
    Task<Status> removeTemporaries(std::vector<Item> items);

    const ListedKey& keyOf(const Item& item) const { return m_plan.contents->keys[item.index]; }
    Status fail(const Item& item, const Error& error);
    void skip(const Item& item, const QString& reason);
    void succeed(const Item& item);

    const JobLink& m_link;
    const UndoPlan& m_plan;
    const UndoOptions& m_options;
    const Capabilities& m_capabilities;
    Report& m_report;
    std::function<void(ByteView)> m_onChanged;
    CopyReader m_reader;
    Pacer m_pacer = m_link.makePacer(3);
    qint64 m_now = 0;
};

} // namespace keyscope
