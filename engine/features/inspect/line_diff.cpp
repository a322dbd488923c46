#include "engine/features/inspect/line_diff.h"

#include <QHash>

#include <algorithm>

namespace keyscope {
namespace {

class LineMatcher {
public:
    struct Span {
        int begin = 0;
        int end = 0;
    };

    LineMatcher(const QStringList& left, const QStringList& right) : m_left(left), m_right(right) {}

    void match(Span left, Span right, int depth) {
        constexpr int deepest = 16;
        while (left.begin < left.end && right.begin < right.end && m_left[left.begin] == m_right[right.begin])
            rows.push_back({left.begin++, right.begin++});
        int equalAtEnd = 0;
        for (; left.begin < left.end && right.begin < right.end &&
               m_left[left.end - 1] == m_right[right.end - 1];
             --left.end, --right.end)
            ++equalAtEnd;

        const auto anchors = depth < deepest ? findAnchors(left, right) : std::vector<DiffRow>();
        for (const DiffRow& anchor : anchors) {
            match({left.begin, anchor.left}, {right.begin, anchor.right}, depth + 1);
            rows.push_back(anchor);
            left.begin = anchor.left + 1;
            right.begin = anchor.right + 1;
        }
        if (anchors.empty())
            pairUp(left, right);
        else
            match(left, right, depth + 1);
        for (int i = 0; i < equalAtEnd; ++i)
            rows.push_back({left.end + i, right.end + i});
    }

    std::vector<DiffRow> rows;

private:
    void pairUp(Span left, Span right) {
        while (left.begin < left.end || right.begin < right.end) {
            DiffRow row{left.begin < left.end ? left.begin++ : DiffRow::noLine,
                        right.begin < right.end ? right.begin++ : DiffRow::noLine};
            row.differs = row.left == DiffRow::noLine || row.right == DiffRow::noLine ||
                          m_left[row.left] != m_right[row.right];
            rows.push_back(row);
        }
    }

    /// The longest run of lines that occur once on each side and are in the same order on both.
    std::vector<DiffRow> findAnchors(Span left, Span right) const {
        constexpr int repeated = -2;
        QHash<QString, DiffRow> places;
        const auto note = [](int& place, int line) { place = place == DiffRow::noLine ? line : repeated; };
        for (int line = left.begin; line < left.end; ++line)
            note(places[m_left[line]].left, line);
        for (int line = right.begin; line < right.end; ++line)
            note(places[m_right[line]].right, line);

        struct Candidate {
            DiffRow row;
            int previous = -1;
        };
        std::vector<Candidate> candidates;
        std::vector<int> lastOfLength;
        for (int line = left.begin; line < left.end; ++line) {
            const DiffRow place = places.value(m_left[line]);
            if (place.left < 0 || place.right < 0)
                continue;
            const auto slot =
                std::ranges::lower_bound(lastOfLength, place.right, {}, [&candidates](int index) {
                    return candidates[size_t(index)].row.right;
                });
            const auto added = static_cast<int>(candidates.size());
            candidates.push_back({place, slot == lastOfLength.begin() ? -1 : *(slot - 1)});
            if (slot == lastOfLength.end())
                lastOfLength.push_back(added);
            else
                *slot = added;
        }
        std::vector<DiffRow> anchors;
        for (int index = lastOfLength.empty() ? -1 : lastOfLength.back(); index >= 0;
             index = candidates[size_t(index)].previous)
            anchors.push_back(candidates[size_t(index)].row);
        std::ranges::reverse(anchors);
        return anchors;
    }

    const QStringList& m_left;
    const QStringList& m_right;
};

} // namespace

std::vector<DiffRow> diffLines(const QStringList& left, const QStringList& right) {
    LineMatcher matcher(left, right);
    matcher.match({0, static_cast<int>(left.size())}, {0, static_cast<int>(right.size())}, 0);
    return std::move(matcher.rows);
}

} // namespace keyscope
