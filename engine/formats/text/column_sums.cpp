#include "engine/formats/text/column_sums.h"
#include <QRegularExpression>
#include <algorithm>
#include <cmath>
#include <optional>

namespace keyscope {

namespace {

/// A cell as a number with a decimal point, and with a decimal comma.
std::optional<std::array<double, 2>> readingsOf(const Bytes& cell) {
    constexpr qsizetype longestNumber = 32;
    if (cell.isEmpty() || cell.size() > longestNumber || (!isDigit(cell.front()) && cell.front() != '-'))
        return std::nullopt;
    bool isNumber = false;
    if (const auto whole = static_cast<double>(cell.toLongLong(&isNumber)); isNumber)
        return std::array{whole, whole};
    const Bytes digits =
        Bytes(cell).replace(' ', "").replace('\'', "").replace("\xC2\xA0", "").replace("\xE2\x80\xAF", "");
    bool hasComma = false;
    const std::array readings{Bytes(digits).replace(',', "").toDouble(&isNumber),
                              Bytes(digits).replace('.', "").replace(',', '.').toDouble(&hasComma)};
    if (!isNumber && !hasComma)
        return std::nullopt;
    return readings;
}

bool saysTotal(const Bytes& cell) {
    static const QRegularExpression total(
        R"(\A(grand |sub)?(total\w{0,2}|sum\w{0,2}|somme|gesamt\w*|ergebnis|итого|всего|合计|总计|合計|総計|합계)\b)",
        QRegularExpression::CaseInsensitiveOption | QRegularExpression::UseUnicodePropertiesOption);
    static const QRegularExpression remark(R"(\A:?( .*)?\z)");
    const QString text = QString::fromUtf8(cell);
    const auto word = total.match(text);
    return word.hasMatch() && text.mid(word.capturedEnd()).contains(remark);
}

} // namespace

void ColumnSums::add(const QList<Bytes>& row) {
    ++m_rows;
    m_sums.resize(std::max(m_sums.size(), static_cast<size_t>(row.size())));
    for (qsizetype column = 0; column < row.size(); ++column) {
        if (const auto readings = readingsOf(row[column])) {
            m_sums[static_cast<size_t>(column)][0] += (*readings)[0];
            m_sums[static_cast<size_t>(column)][1] += (*readings)[1];
        }
    }
}

bool ColumnSums::isTotal(const QList<Bytes>& row, qsizetype label) const {
    if (!row.value(label).isEmpty() && !saysTotal(row[label]))
        return false;
    const auto isNear = [](double left, double right) {
        return std::abs(left - right) <= 0.011 + std::abs(left) * 1e-9;
    };
    bool hasSum = false;
    for (size_t column = 0; column < std::min(m_sums.size(), static_cast<size_t>(row.size())); ++column) {
        const auto readings = readingsOf(row[static_cast<qsizetype>(column)]);
        if (!readings)
            continue;
        const bool sums =
            isNear((*readings)[0], m_sums[column][0]) || isNear((*readings)[1], m_sums[column][1]);
        if (!sums && !isNear((*readings)[0], static_cast<double>(m_rows)))
            return false;
        hasSum |= sums && (*readings)[0] != 0;
    }
    return hasSum;
}

} // namespace keyscope
