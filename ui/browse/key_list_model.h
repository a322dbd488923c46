#pragma once

#include "engine/features/browse/tree_page.h"
#include "ui/widgets/type_badge.h"

#include <QAbstractTableModel>
#include <QHash>

namespace keyscope::ui {

/// The rows on screen, and only those: row 0 is the top one, wherever the list is scrolled to.
class KeyListModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column { Name, Type, Ttl, Size, Keys, ColumnCount };

    /// What an analysis knows of folders that have not been measured.
    struct KnownSizes {
        QHash<Bytes, qint64> byPrefix;
        /// Where they come from, for a tool tip.
        QString origin;
    };

    /// A row as it is drawn.
    struct Line {
        RowId id;
        QString label;
        bool nameless = false;
        /// The label has \xNN for bytes that are not text.
        bool hasEscapes = false;
        int depth = 0;
        bool expanded = false;
        bool selected = false;
        bool current = false;
        bool favourite = false;
        Badge type;

        QString ttl;
        bool expiresSoon = false;
        QString size;
        /// Of a folder.
        QString keys;
        /// Why a fact is missing, or where it comes from.
        QString remark;
        /// From 1 just after a change down to 0.
        double glow = 0;

        bool operator==(const Line&) const = default;
    };

    using QAbstractTableModel::QAbstractTableModel;

    void setRows(std::vector<Row> rows);
    void setFavourites(QList<Bytes> favourites);
    void setKnownSizes(KnownSizes sizes);
    void setRanking(Measurement::Ranking ranking);
    /// Brings countdowns and highlights up to date. Returns how soon to call again, if at all.
    std::optional<Millis> tick();

    const Line& line(int row) const { return m_lines[static_cast<size_t>(row)]; }

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_lines.size());
    }
    int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : ColumnCount;
    }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    Line describe(const Row& row) const;
    static void updateClocks(Line& line, const Row& row);
    void replaceLine(size_t row, Line line);

    std::vector<Row> m_rows;
    std::vector<Line> m_lines;
    QList<Bytes> m_favourites;
    KnownSizes m_knownSizes;
    Measurement::Ranking m_ranking = Measurement::Ranking::None;
};

} // namespace keyscope::ui
