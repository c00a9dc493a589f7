using System;
using System.Collections.Generic;
using System.Linq;

namespace Cardo
{
    /// <summary>A feature, with the layer, id, shape and properties that it has in a layout file.</summary>
    public sealed class Record
    {
        public string Layer { get; }
        public long Id { get; }
        /// <summary>A point, a line, or the rings of a polygon one after another. A polygon's Y is 0.</summary>
        public Float3[] Points { get; }
        /// <summary>Empty unless it is a polygon. The outer ring is first.</summary>
        public int[] RingSizes { get; }
        /// <summary>Each value is a string or a double.</summary>
        public ILookup<string, object> Properties { get; }

        /// <summary>Null if there is no such text.</summary>
        public string Text(string name) => Properties[name].FirstOrDefault() as string;
        /// <summary>NaN if there is no such number. True is 1, and an id is exact.</summary>
        public double Number(string name) => Properties[name].FirstOrDefault() as double? ?? double.NaN;
        /// <summary>The ids in a text that lists them, such as a route's "lanes". Empty if there is no such text.</summary>
        public long[] Ids(string name) => Array.ConvertAll((Text(name) ?? "").Split(new[] { ' ' }, StringSplitOptions.RemoveEmptyEntries), long.Parse);

        unsafe Record(Native.Record* record, Double3 origin)
        {
            Layer = Native.Text(record->Layer);
            Id = record->Id;
            Points = new Float3[(int)record->PointCount];
            for (int i = 0; i < Points.Length; ++i)
                Points[i] = new Double3(record->Points[i].X, record->Points[i].Z, record->Points[i].Y).From(origin);
            RingSizes = new int[(int)record->RingCount];
            for (int i = 0; i < RingSizes.Length; ++i) RingSizes[i] = (int)record->RingSizes[i];
            var pairs = new KeyValuePair<string, object>[(int)record->PropertyCount];
            for (int i = 0; i < pairs.Length; ++i)
            {
                Native.Property property = record->Properties[i];
                pairs[i] = new KeyValuePair<string, object>(Native.Text(property.Name),
                                                            Native.Text(property.Text) ?? (object)property.Number);
            }
            Properties = pairs.ToLookup(pair => pair.Key, pair => pair.Value);
        }

        /// <summary>Copies the records, and frees them.</summary>
        internal static unsafe Record[] Take(Native.Records* records, Double3 origin = default(Double3))
        {
            try
            {
                var copies = new Record[(int)records->Count];
                for (int i = 0; i < copies.Length; ++i) copies[i] = new Record(records->Items[i], origin);
                return copies;
            }
            finally
            {
                Native.cardo_records_free(records);
            }
        }
    }
}
