using Ampl.Generation.Instances;
using Ampl.Graphs;
using Ampl.Problems.Preparation;
using Ampl.Sets;

namespace Ampl.Solving.Checking;

/// <summary>
/// Tests a point against an instance as the model states it. Integer variables are rounded first, as a reader of the answer would
/// round them. One evaluation clears most conditions; only those that miss are judged by their <see cref="Neighbourhood"/>.
/// </summary>
internal sealed class ViolationSearch
{
    // Solvers allow more on integrality than on rows, and what they allow passes into the rows when it is rounded away.
    private const double IntegralityFactor = 10;
    private const double RoundingFactor = 1000;

    private readonly GeneratedInstance _generated;
    private readonly Instance _instance;
    private readonly double _tolerance;
    private readonly bool _isRelaxed;
    private readonly Violations _found = new();
    private readonly double[] _given;
    private readonly Point _point;
    private readonly Neighbourhood _near;

    private ViolationSearch(GeneratedInstance generated, double[] values, double tolerance, bool isRelaxed)
    {
        _generated = generated;
        _instance = generated.Instance;
        _tolerance = tolerance;
        _isRelaxed = isRelaxed;
        _given = values;
        _point = WithDefinitions(isRelaxed ? values : Rounded());
        _near = new(generated, _point, tolerance);
    }

    private Neighbourhood NearGiven => field ??= new(_generated, WithDefinitions(_given), _tolerance);

    /// <param name="generated">The instance.</param>
    /// <param name="values">The point.</param>
    /// <param name="tolerance">Option solution_check_tol.</param>
    /// <param name="isRelaxed">Whether the solver was told to ignore integrality, and with it whatever integer variables formulate.</param>
    public static Violations Run(GeneratedInstance generated, double[] values, double tolerance, bool isRelaxed)
    {
        ViolationSearch search = new(generated, values, tolerance, isRelaxed);
        search.CheckBounds();
        search.CheckRows();
        if (!isRelaxed)
        {
            search.CheckDomains();
            search.CheckFixedDefinitions();
            search.CheckComplementarity();
            search.CheckLogicals();
        }

        return search._found;
    }

    private static double Distance(double value, double lower, double upper) => Math.Max(0, Math.Max(lower - value, value - upper));

    private static bool Meets(Extent body, Row row) => body.Lower <= row.Upper && body.Upper >= row.Lower;

    private double Allowance(double value) => _tolerance * Math.Max(1, Math.Abs(value));

    private Point WithDefinitions(double[] values)
    {
        ReducedCosts.EvaluateDefinitions(_generated, values);
        return new(values);
    }

    /// <summary>The point with its nearly whole integer variables made whole. The others are violations.</summary>
    private double[] Rounded()
    {
        double[] values = _given;
        ColumnTraits[] traits = _instance.Traits;
        for (int column = 0; column < traits.Length; column++)
        {
            double miss = (traits[column] & ColumnTraits.Integer) == 0 ? 0 : Math.Abs(values[column] - Math.Round(values[column]));
            if (miss > IntegralityFactor * _tolerance)
            {
                _found.Add(ViolationKind.Integrality, column, miss);
            }
            else if (miss > 0)
            {
                values = values == _given ? [.. values] : values;
                values[column] = Math.Round(values[column]);
            }
        }

        return values;
    }

    private void CheckBounds()
    {
        (double[] values, double[] lower, double[] upper) = (_point.Values, _instance.Lower, _instance.Upper);
        for (int column = 0; column < lower.Length; column++)
        {
            double value = values[column];
            if ((value >= lower[column] && value <= upper[column] && double.IsFinite(value)) || _instance.Has(column, ColumnTraits.Outside | ColumnTraits.Defined))
            {
                continue;
            }

            double miss = Distance(value, lower[column], upper[column]);
            if (!double.IsFinite(value))
            {
                _found.Add(ViolationKind.Domain, column, double.NaN);
            }
            else if (miss > Allowance(value))
            {
                _found.Add(value < lower[column] ? ViolationKind.LowerBound : ViolationKind.UpperBound, column, miss);
            }
        }
    }

    private void CheckDomains()
    {
        foreach ((int column, DomainPiece[] pieces) in _generated.Domains)
        {
            double value = _point.Values[column];
            double miss = double.PositiveInfinity;
            foreach (DomainPiece piece in pieces)
            {
                miss = Math.Min(miss, Math.Abs(value - Math.Clamp(piece.IsInteger ? Math.Round(value) : value, piece.Lower, piece.Upper)));
            }

            // Binary variables choose the piece, so their tolerance applies. What is outside all pieces has been counted as a bound.
            if (miss > IntegralityFactor * Allowance(value) && value > pieces[0].Lower && value < pieces[^1].Upper)
            {
                _found.Add(ViolationKind.Domain, column, miss);
            }
        }
    }

    private void CheckFixedDefinitions()
    {
        foreach ((int column, double value) in _generated.FixedDefinitions)
        {
            if (!_near.OfColumn(column).Widened(Allowance(value)).Contains(value))
            {
                _found.Add(ViolationKind.FixedValue, column, Math.Abs(_point.Values[column] - value));
            }
        }
    }

    private void CheckRows()
    {
        RowState[] states = _instance.RowStates;
        int number = 0;
        foreach (RowBlock block in _instance.Rows.Blocks)
        {
            for (int index = 0; index < block.Count; index++, number++)
            {
                if (states[number] != RowState.Active)
                {
                    continue;
                }

                Row row = new(block, index);
                double body = _point.ValueOf(row);
                if (!(body >= row.Lower - _tolerance && body <= row.Upper + _tolerance))
                {
                    Judge(number, row, Distance(body, row.Lower, row.Upper));
                }
            }
        }
    }

    private void Judge(int number, Row row, double miss)
    {
        if ((_isRelaxed && MayRestOnIntegers(row)) || Meets(_near.Of(row), row))
        {
            return;
        }

        if (_point.Values == _given || !Meets(NearGiven.Of(row), row))
        {
            _found.Add(ViolationKind.Row, number, miss);
        }
        else if (!Meets(_near.Of(row).Widened(RoundingFactor * _tolerance), row))
        {
            _found.Add(ViolationKind.RoundedRow, number, miss);
        }
    }

    private bool MayRestOnIntegers(Row row) => !row.IsLinear || Array.Exists(row.Columns.ToArray(), _generated.Definitions.ContainsKey);

    /// <summary>Each side has been checked as a row; what remains is that one of them must be tight.</summary>
    private void CheckComplementarity()
    {
        foreach ((int first, ComplementaryForm form) in _generated.ComplementaryPairs.Where(pair => _instance.RowStates[pair.LeftRow] == RowState.Active))
        {
            (Row left, Row right) = (_instance.Rows[first], _instance.Rows[first + 1]);
            (double Left, double Right) slacks = Slacks(form, left, right, Extent.Of(_point.ValueOf(left)), Extent.Of(_point.ValueOf(right)));
            if (IsSlack(slacks) && IsSlack(Slacks(form, left, right, _near.Of(left), _near.Of(right))))
            {
                _found.Add(ViolationKind.Complementarity, first, Math.Min(slacks.Left, slacks.Right));
            }
        }
    }

    // Interior methods drive the product to zero, and where both sides are tight each only reaches its square root.
    private bool IsSlack((double Left, double Right) slacks) => slacks is ( > 0, > 0) && slacks.Left * slacks.Right > _tolerance;

    private static (double Left, double Right) Slacks(ComplementaryForm form, Row left, Row right, Extent leftBody, Extent rightBody) => form switch
    {
        ComplementaryForm.LeftBounded => SlacksOfRange(left, leftBody, rightBody),
        ComplementaryForm.RightBounded => SlacksOfRange(right, rightBody, leftBody),
        _ => (Math.Min(leftBody.Lower - left.Lower, left.Upper - leftBody.Upper), Math.Min(rightBody.Lower - right.Lower, right.Upper - rightBody.Upper)),
    };

    /// <summary>A positive expression holds the bounded side at its lower bound, and a negative one at its upper.</summary>
    private static (double Left, double Right) SlacksOfRange(Row bounded, Extent body, Extent expression) =>
        expression.Lower > 0 ? (body.Lower - bounded.Lower, expression.Lower) : (bounded.Upper - body.Upper, -expression.Upper);

    private void CheckLogicals()
    {
        for (int number = 0; number < _instance.Logicals.Count; number++)
        {
            Row row = _instance.Logicals[number];
            if (_instance.LogicalStates[number] != RowState.Active || (_point.ValueOf(row) != 0))
            {
                continue;
            }

            Node condition = row.Graph ?? Graph.Number(row.Constant);
            if (!_near.MayHold(condition))
            {
                _found.Add(ViolationKind.Logical, number, LogicalDistance.To(wanted: true, condition, _point));
            }
        }
    }
}
