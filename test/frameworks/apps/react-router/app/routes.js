import { index, route } from '@react-router/dev/routes';

export default [index('basket.jsx'), route('delivery', 'delivery.jsx')];
